"""The English of computing: the parts of its compounds, and words with breaks of their own."""

from typing import Final

PARTS: Final = """
    abstract access account action active adapt adapter address admin agent ahead alert algorithm
    alias align allocator allow analysis anchor animation annotation answer api app append
    application archive area arg argument around array arrow assembly assert asset assign async atom
    attach attack attr attribute audio audit auth author average axis back backend backup badge bag
    balance ball band bank banner bar barrier base basic batch battery beacon beam beat begin behind
    bell bench benchmark big bike bill bin binary bind birth bit bitmap black blank blob block blog
    blue board body bold bone book bool boot border bot bottom bounce bound box brace bracket branch
    bread break bridge bright broad broker browse brush bucket buffer bug build bundle burn burst
    bus business button byte cable cache calendar call camel camera canvas cap capture card caret
    carriage carry case cast catalog catch category cause ceiling cell center cert certificate chain
    change channel chapter char character chart chat cheat check checkout child chip choice chunk
    cipher circle circuit claim class clause clean clear click client clip clock clone close cloud
    cluster code cold collect collection collector color colour column combo command comment commit
    compare compile compiler complete component compose compress compute condition config
    configuration connect connection console const constant constraint constructor consumer contact
    container content context contract control controller convert cookie copy core corner cost count
    counter cover coverage craft crash create credential cron cross crumb crypto culture current
    cursor curve custom cut cycle daemon dark dash data database dataset date day dead debug decimal
    deck declaration decode decorator deep default define definition delay delete delimiter delta
    demo deny dependency deploy depth description descriptor design desk destination detail detect
    dev developer device diagram dialog dict dictionary diff digest dimension dir direct directory
    dirty discovery disk dispatch display dist distance distribution division doc dock document dog
    domain door dot double down download draft drag draw drive driver drop dry duck dump duration
    dynamic early easy echo edge edit editor effect element email embed empty encode end ending
    engine entity entry enum env environment equal error escape eval event example exception
    exchange exclude exec execute execution executor exit expand experiment expiry export expression
    extension external extra extract eye face factory fail fake fall false family fan fast fault
    feature feed fence fetch fiber field figure file fill filter find finger fire firm first fix
    fixture flag flame flash flat flex flip float flood floor flow flush fly focus fold folder
    follow font foot force foreign fork form format formula forward fragment frame free frequency
    fresh front frozen full func function fuzz game garbage gate gateway general generator generic
    geometry get git glob global glyph goal good gradient grain grammar grand graph graphic gray
    green grep grid ground group guard guide half hammer hand handle handler happy hard hash head
    header heading health heap heart heat heavy height hello help helper hex hidden high highlight
    hint history hit hold hole home hook horizon host hot hour house human hyphen icon identifier
    identity idle ignore image import inbox include indent index indicator info inherit inheritance
    init initial injection inline inner input insert inspect install instance integer interface
    internal interpreter interrupt interval invoke isolation issue item iter iterator jack java job
    join journal json jump junk keep kernel key keyboard keyword kill kit knowledge label lambda
    land lane language large last latency launch layer layout lazy lead leaf leak learn lease left
    legacy length lens letter level lib library life lifetime light limit line link linked lint list
    listen listener literal little live load loader local locale location lock log logger logic
    login long look lookup loop low lower machine macro magic mail mailbox main make man manage
    manager manifest manual map mapping margin mark marker market mask master match material math
    matrix matter maximum measure media medium member memory menu merge mesh message meter method
    metric middle migration mind minimum minute mirror mix mobile mock mode model modifier module
    money monitor monkey month motion mount mouse move multiplex music mutex nail name named
    namespace native nav navigation nest nested net network neutral new news next night node noise
    normal note notebook notice notification notify null number object observer off office offset
    online open opening operation operator optimizer option order origin original out outer outline
    output over overflow overlay owner pack package packet pad padding page paint pair pane panel
    paper paragraph parallel param parameter parent parse part partition pass password paste patch
    path pattern pay payload peer people percent period permission person phone photo phrase physics
    pick pickle picture pie piece pin ping pipe pipeline pitch pivot pixel place plain plan plane
    plate platform play player plot plugin pocket point pointer policy poll pool pop port portal
    position post power predicate prefix presence press pressure preview primary primitive principal
    print printer priority privacy private probe problem proc procedure process processor producer
    product profile program programming progress project prompt proof prop property protocol
    provider proxy public publish pull pulse purpose push python quality query queue quick quota
    quote race radio random range rank rate raw reactor read reader ready real realm reason receipt
    receive receiver recipe record recovery rect redirect reduce ref reference regex region register
    registry regular relation relay release reload remote remove rename render repair repeat replace
    replay replica repo report repository request require reserve reset resolve resource response
    rest restart result return reverse review revision rich right ring risk road robot rock role
    roll room root roster rotate rotation round route router routine row rule run runner runtime
    safe salt sample sand save scalar scale scan scanner scatter scene schedule scheduler schema
    scheme school science scope score scrape scratch screen script scroll search season second
    secret section secure security seed seek segment select selection selector self semaphore send
    sender sensor sentence separator sequence serial serializer series serve server service session
    set setting setup shade shader shadow shake shape shard share sharp shed sheet shelf shell
    shield shift shop short shot show shut side sign signal signature silver simple single sink site
    size skeleton skill skip sky slash sleep slice slide slot slow small smart smoke snake snap
    snippet social socket soft solid solution solver sort sound source space spam span spark sparse
    spec special speech speed spell sphere spin split spot spread sprite square stable stack stage
    stale stamp stand standard star start state statement static station statistic status steady
    stem step stick stop storage store story strategy stream street stress strict string strip
    stroke strong struct structure stub student studio style subject submit success suffix suite
    summary supply support surface survey swap sweep switch sword symbol sync syntax sys system tab
    table tablet tag tail talk tape tar target task team tech temp template tensor term terminal
    test text textual theme theory thread threshold throttle through thumb tick ticket tile time
    timer timestamp tip title toggle token tool top topic total touch tour tower trace track traffic
    trail train training trait transaction transfer transform transition translate translation
    translator transport trap travel tray tree trigger trip triple trouble true trunk trust truth
    tunnel tuple turn tutorial twin type typing union unique unit unix unsafe update upgrade upload
    upper url usage use user util utility valid validation validator value var variable vault vector
    vendor verify version vertex video view viewer violation virtual visitor visual voice void
    volume vote wait wake walk wall wallet ware warehouse warm warning watch water wave way weak
    wear weather web week weight welcome wheel white wide widget width wiki wild wind window wire
    wise wizard word work worker workflow world worm wrap wrapper write writer year yield zero zip
    zone zoom
"""

#: These only begin a compound.
PREFIXES: Final = """
    after auto cyber hyper inter mega meta micro mid mini mono multi non poly pseudo semi sub super
    under
"""

#: Ordinary words that look like two of the above.
WHOLE_WORDS: Final = """
    append attraction attractive badger castrate cryptographer demographer devout diffuse distend
    execrate mediaeval micrometer moderate offend panelist photographer portend reallocation
    scantest taper waver
"""

#: Words that patterns and rules divide badly. A plural takes the same breaks.
COMPUTING_WORDS: Final = """
    async asyncio auto-doc boiler-plate bool-ean built-in byte-string call-able change-log check-sum
    con-fig co-rou-tine data-class data-set data-type doc-test doc-utils file-path hard-coded
    hash-able hash-map in-line iter-able iter-a-tor login logout look-up mark-up mixin
    multi-pro-cess-ing multi-threaded mutex name-space name-spaced name-spac-ing over-ride plug-in
    pre-pro-ces-sor read-able readme re-fac-tor regex set-up setup-tools stderr stdin stdlib stdout
    struct style-sheet sub-process super-class sym-link sys-call toc-tree tool-chain tool-tip tuple
    type-def uni-code up-stream work-space
"""
