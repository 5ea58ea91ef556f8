"""The words that the tie rules know in each language, in lower case.

An abbreviation is listed with its full stop. Every language also gets the `NEUTRAL` words.
"""

from __future__ import annotations

from typing import Final, NamedTuple

from ...options.values import primary_language


class Vocabulary(NamedTuple):
    #: Nouns that a number or letter completes: "Theorem A".
    labels: str = ""
    #: Words that stand before a name, and after it.
    titles: str = ""
    suffixes: str = ""
    particles: str = ""
    #: First names, where it is the custom to keep them with the surname.
    forenames: str = ""
    #: Abbreviations that end no sentence.
    abbreviations: str = ""
    #: Abbreviations that hold to the next word: "vgl. oben".
    leading_abbreviations: str = ""
    #: The later parts of abbreviations, where they are more than a letter: "v. Chr.".
    abbreviation_ends: str = ""
    units: str = ""
    #: Nouns before which "3." is an ordinal, even without an article.
    ordinal_nouns: str = ""
    months: str = ""
    prepositions: str = ""
    conjunctions: str = ""
    #: Words that stand for a mathematical operator or relation.
    operators: str = ""
    #: Words after which a symbol is the subject of a clause: "if t is".
    clause_openers: str = ""
    #: Words after which a capital with a full stop is an initial: "by J. Smith".
    name_openers: str = ""
    #: Other words that are neither nouns nor names.
    function_words: str = ""
    #: Letters that are words, not symbols.
    letter_words: str = ""
    #: Words that may not end a line, and words that may not begin one.
    proclitics: str = ""
    enclitics: str = ""
    #: Whether "3." is an ordinal.
    dotted_ordinals: bool = False


NEUTRAL: Final = Vocabulary(
    labels="§ §§ ¶ № # pep rfc iso iec ieee din isbn cve",
    titles="dr. prof.",
    suffixes="jr. sr.",
    particles="van von",
    units="""% ‰ ° °c °f € $ £ ¥ nm µm μm mm cm km mg kg ml ns µs μs ms min hz khz mhz ghz kb mb gb
        tb pb kib mib gib tib kbit mbit gbit kbps mbps gbps kw kwh mw mv db px pt em rem dpi fps rpm
        km/h m/s kb/s mb/s gb/s eur usd""",
)

_ENGLISH: Final = Vocabulary(
    labels="""algorithm algorithms appendix appendices article axiom book case cases chapter
        chapters claim class clause column columns condition conditions conjecture corollary
        definition definitions diagram equation equations example examples exercise exercises
        exhibit fact figure figures footnote formula issue item items lemma lemmas level line lines
        listing listings method note number option page pages paragraph part parts phase plan plate
        port problem problems program programs property proposition propositions question reference
        register release remark revision row rows rule rules scheme section sections stage step
        steps subsection table tables theorem theorems type version vitamin grade group model drive
        variant versions volume volumes alg. app. art. ch. chap. cor. def. eq. eqn. eqs. ex. fig.
        figs. lem. no. nos. p. pp. para. prop. ref. refs. rev. sec. sect. tab. thm. ver. vol.
        vols.""",
    titles="""mr. mrs. ms. mx. m. st. mt. rev. hon. gen. col. capt. lt. sgt. messrs. mr mrs dr sir
        dame""",
    particles="de der den del della di da du la le ten ter bin ibn",
    abbreviations="e.g. i.e. cf. vs. viz. al. approx. ca. resp. incl. esp. a.k.a. u.s. u.k. ph.d.",
    units="""bit bits byte bytes kilobytes megabytes gigabytes percent ft lb oz mph sec second
        seconds milliseconds minute minutes hour hours days weeks months years degrees pixels points
        inches miles meters metres million billion am pm a.m. p.m. ad bc bce fr.""",
    months="""january february march april may june july august september october november december
        jan. feb. mar. apr. aug. sep. sept. oct. nov. dec.""",
    prepositions="""about above across after against along among around as at before behind below
        between beyond by for from in inside into near of off on onto outside over past per through
        to toward towards under until up upon via with within without""",
    conjunctions="and or nor &",
    operators="""equal equals than mod modulo given plus minus times divides exceeds is are be was
        were becomes least most less greater all""",
    clause_openers="""if when whenever where while let since because that then unless until whether
        suppose assume so thus hence therefore but all each every some any""",
    name_openers="""by and with from to see of for per cf. as that thank thanks thanked ask asked
        met meet tell told said says wrote writes cite cites cited quote quotes quoted quoting
        contact contacted credit credits acknowledge visited joined married hired interviewed author
        authors editor editors coauthor co-author maintainer developer professor student advisor
        colleague friend late poet writer novelist artist composer printer inventor engineer
        scientist mathematician physicist philosopher historian economist president director""",
    function_words="""a an the this these those it its i we you he she they there here our your
        their his her my no not nobody nothing none one everyone everything someone something anyone
        both either neither other another such many much more few also however otherwise now next
        later first finally still yet only just even although though what which who whose why how
        has have had do does did can could may might must shall should will would been being use
        note please instead once again""",
    letter_words="a i",
)

_GERMAN: Final = Vocabulary(
    labels="""abbildung abbildungen absatz absätze absätzen abschnitt abschnitte abschnitten
        abschnitts algorithmus anhang anhänge anhängen anhangs anlage anmerkung artikel aufgabe
        aufgaben aussage axiom band bedingung bedingungen behauptung beispiel beispiele beispielen
        bemerkung beziehung bild bilder definition definitionen diagramm eigenschaft eigenschaften
        fall fälle folgerung formel formeln fußnote gleichung gleichungen hilfssatz kapitel kapiteln
        kapitels korollar lemma listing nummer paragraf paragraph proposition punkt punkte regel
        regeln satz sätze sätzen satzes schritt schritte seite seiten spalte spalten tabelle
        tabellen tafel teil teile theorem übung ungleichung unterabschnitt variante version
        voraussetzung zeile zeilen ziffer abb. abs. absch. abschn. alg. anh. anl. anm. art. aufg.
        aufl. az. bd. bde. beisp. bem. bl. bsp. buchst. def. fig. fn. gl. gln. hs. jg. kap. kor.
        lem. lit. lst. no. nr. nrn. p. pkt. pos. pp. prog. prop. rdnr. rn. rz. s. sp. tab. taf. tel.
        thm. tz. vers. vol. ziff.""",
    titles="""herr herrn frau doktor professor professorin sankt hr. hrn. fr. frl. st. hl. ing. mag.
        dipl. dipl.-ing. dipl.-inf. dipl.-inform. dipl.-math. dipl.-phys. dipl.-kfm. dr.-ing.
        priv.-doz. univ.-prof. med. rer. nat. pol. phil. jur. theol. habil. mr. mrs.""",
    suffixes="jun. sen. d.ä. d.j. e.v. gmbh",
    particles="vom",
    forenames="""adam adolf albert albrecht alexander alfred andrea andreas angela anja anke anna
        anne anton arnold arthur axel barbara bernd bernhard bertolt birgit brian bruno carl charles
        christa christian christiane christine christoph claudia daniel david dieter dietrich dirk
        donald eduard edward elisabeth emil emmy erich erika ernst erwin eva felix ferdinand florian
        frank franz friedrich fritz gabriele georg george gerd gerhard gottfried günter günther
        gustav hannah hans harald heike heiko heinrich heinz helga helmut henry herbert hermann
        holger horst hugo immanuel ingrid isaac jakob james jan jens joachim johann johanna johannes
        john jörg josef joseph julia jürgen karin karl katharina klaus konrad kurt laura leonhard
        leslie lisa ludwig lukas manfred marcus maria marie markus martin martina matthias max
        michael monika niklaus nikolaus norbert olaf oliver oskar otto patrick paul peter petra
        philipp rainer ralf reinhard renate richard robert roland rolf rudolf sabine sandra
        sebastian simon sophie stefan stefanie stephan susanne sven theodor thomas thorsten tim
        tobias udo ulrich ulrike ursula uwe volker walter werner wilhelm william wolfgang""",
    abbreviations="al. u.a.",
    leading_abbreviations="""bspw. bzgl. bzw. ca. d.h. dt. ehem. einschl. engl. entspr. evtl. exkl.
        franz. frz. geb. gem. gest. ggf. ggfs. griech. i.d.r. inkl. insb. insbes. lat. lt. mind.
        o.g. resp. sog. u.u. v.a. vgl. vs. z.b. z.t. zzgl.""",
    abbreviation_ends="allg. chr. cit. dgl. hd. verf. zt. zz.",
    units="""prozent euro cent uhr grad bit byte sekunden minuten stunden tage jahre meter kilometer
        zoll pixel millionen milliarden sek. std. tsd. mio. mrd. ff. bgb gg hgb sgb stgb stpo zpo
        dsgvo""",
    ordinal_nouns="""auflage ausgabe band buch etage geburtstag grades halbjahr jahrgang jahrhundert
        jahrhunderts jahrtausend kapitel klasse mal ordnung platz preis quartal schritt semester
        stelle stock teil weltkrieg aufl. jh. jhd. jahrh.""",
    months="""januar jänner februar märz april mai juni juli august september oktober november
        dezember jan. feb. febr. apr. aug. sep. sept. okt. nov. dez.""",
    prepositions="""ab am an ans auf aus bei beim bis durch für gegen im in ins mit nach ohne seit
        über um unter vom von vor zu zum zur zwischen""",
    conjunctions="und oder sowie",
    operators="gleich als mal plus minus modulo ist sind sei seien",
    clause_openers="wenn falls dass weil wobei sei alle jedes",
    name_openers="von und mit nach bei laut siehe danken dankt dank schrieb schreibt autor",
    function_words="""der die das den dem des ein eine einer einen einem eines es er sie wir ich man
        dies diese dieser dieses diesem diesen jede jeder jedem jeden seine seinem seinen seiner
        seines ihre ihrem ihren ihrer ihres dann danach später nicht niemand auch aber doch hier
        dort so wird dabei daher damit dazu deshalb außerdem""",
    enclitics="– — --",
    dotted_ordinals=True,
)

_FRENCH: Final = Vocabulary(
    labels="""algorithme annexe article chapitre définition équation étape exemple exercice figure
        figures lemme ligne livre numéro page pages paragraphe partie proposition règle section
        tableau théorème tome version volume n° nº art. chap. éq. fig. p. pp. t. vol.""",
    titles="m. mm. mme mmes mlle me mgr dr pr st ste",
    particles="de du",
    abbreviations="cf. ex. env. c.-à-d. av. apr.",
    units="euros fr. francs ko mo go octets secondes minutes heures jours ans mètres millions",
    months="""janvier février mars avril mai juin juillet août septembre octobre novembre décembre
        janv. févr. avr. juil. sept. oct. nov. déc.""",
    prepositions="à après avant avec chez dans de depuis en entre par pour sans sous sur vers",
    conjunctions="et ou ni",
    operators="égale vaut fois plus moins modulo que est sont",
    clause_openers="si quand lorsque où soit tout chaque",
    name_openers="par et avec de selon voir chez remercie remercions écrit auteur",
    function_words="""le la les un une des ce cette ces il elle ils elles on nous vous je ne pas
        personne puis ensuite mais donc au aux a y""",
    letter_words="a à y ô",
    proclitics="à",
)

_SPANISH: Final = Vocabulary(
    labels="""algoritmo anexo apartado apéndice artículo capítulo cuadro definición ecuación ejemplo
        ejercicio figura figuras lema línea número página páginas parte paso regla sección tabla
        teorema tomo versión volumen n.º art. cap. fig. núm. p. pp. pág. págs. vol.""",
    titles="sr. sra. srta. sres. dra. dña. don doña lic. ing. san santa",
    particles="de del",
    abbreviations="ej. aprox. cf. ud. uds. ee. vs.",
    units="euros pesos grados bits bytes segundos minutos horas días años metros millones",
    months="""enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre
        diciembre""",
    prepositions="a al ante bajo con de del desde en entre hacia hasta para por según sin sobre",
    conjunctions="y e o u ni",
    operators="igual más menos módulo que es son",
    clause_openers="si cuando donde sea todo cada",
    name_openers="por y con de según escribió escribe dijo autor autora",
    function_words="""el la los las un una unos unas este esta esto se no nadie luego después pero
        lo""",
    letter_words="a e o u y",
    proclitics="a e o u y",
)

_CZECH: Final = Vocabulary(
    labels="""algoritmus část článek definice díl kapitola kapitole kapitolu krok kroku lemma
        obrázek obrázku oddíl odstavec příklad příloha rovnice řádek řádku strana straně tabulka
        tabulce tabulku věta verze verzi č. čl. kap. obr. odst. s. str. sv. tab.""",
    titles="pan pana panu panem paní p. ing. mgr. bc. doc. mudr. judr. rndr. phdr. sv.",
    abbreviations="např. tj. tzv. tzn. resp. mj. popř. cca. srov.",
    units="kč procent bajtů bitů sekund minut hodin dní let metrů tis. mil.",
    months="ledna února března dubna května června července srpna září října listopadu prosince",
    prepositions="bez do k ke mezi na nad o od po pod pro před při s se u v ve z za ze",
    conjunctions="a i nebo ani až",
    operators="než krát plus minus modulo je jsou",
    clause_openers="když pokud jestliže kde nechť každé",
    name_openers="od a podle viz s napsal napsala píše uvádí řekl řekla děkujeme autor autorka",
    function_words="to ten ta tento tato toto nikdo potom pak později ale však",
    letter_words="a i k o s u v z",
    proclitics="a i k o s u v z",
    dotted_ordinals=True,
)

_SLOVAK: Final = Vocabulary(
    labels="""algoritmus časť časti článok definícia diel kapitola kapitole kapitolu krok kroku lema
        obrázok obrázku oddiel odsek príklad príloha riadok riadku rovnica strana strane tabuľka
        tabuľke tabuľku veta verzia verzii č. čl. kap. obr. ods. s. str. tab. zv.""",
    titles="pán pána pánovi pánom pani p. ing. mgr. bc. doc. mudr. judr. rndr. phdr. sv.",
    abbreviations="napr. tj. tzv. tzn. resp. príp. porov.",
    units="eur percent bajtov bitov sekúnd minút hodín dní rokov metrov tis. mil.",
    months="""januára februára marca apríla mája júna júla augusta septembra októbra novembra
        decembra""",
    prepositions="bez cez do k ku medzi na nad o od po pod pre pred pri s so u v vo z za zo",
    conjunctions="a i aj alebo ani až",
    operators="než ako krát plus mínus modulo je sú",
    clause_openers="keď ak pokiaľ kde nech každé",
    name_openers="od a podľa pozri s napísal napísala píše uvádza ďakujeme autor autorka",
    function_words="to ten tá tento táto toto nikto potom neskôr ale však",
    letter_words="a i k o s u v z",
    proclitics="a i k o s u v z",
    dotted_ordinals=True,
)

_POLISH: Final = Vocabulary(
    labels="""algorytm artykuł część definicja dodatek krok kroku lemat przykład punkt rozdział
        rozdziale równanie rysunek rysunku sekcja strona stronie tabela tabeli tom twierdzenie
        wersja wersji wiersz nr art. pkt rozdz. rys. s. str. t. tab. ust.""",
    titles="pan pana panu panem pani panią p. dr mgr inż. hab. ks. św. ul. al.",
    abbreviations="np. tj. tzw. tzn. m.in. ok. por. zob.",
    units="zł gr procent bajtów bitów sekund minut godzin dni lat metrów r. w. tys. mln mld",
    months="""stycznia lutego marca kwietnia maja czerwca lipca sierpnia września października
        listopada grudnia""",
    prepositions="bez dla do między na nad o od po pod przed przez przy u w we z za ze",
    conjunctions="a i lub albo oraz ani",
    operators="niż razy plus minus modulo jest są",
    clause_openers="gdy jeśli jeżeli gdzie niech każdy",
    name_openers="przez i według oraz z napisał napisała pisze podaje dziękujemy autor autorka",
    function_words="to ten ta nie nikt potem później ale jednak się",
    letter_words="a i o u w z",
    proclitics="a i o u w z",
    dotted_ordinals=True,
)

_RUSSIAN: Final = Vocabulary(
    labels="""алгоритм версия версии глава главе главу лемма определение пример приложение пункт
        раздел разделе рисунок рисунке статья страница странице строка строке таблица таблице
        таблицу теорема теореме том уравнение часть шаг план класс группа вариант витамин гл. п. пп.
        разд. рис. с. ст. стр. т. табл.""",
    titles="г-н г-жа проф. акад. им. св. ул. г.",
    particles="фон ван де",
    abbreviations="см. напр. ср. т.е. т.к. т.н. ок.",
    units="""мм см м км мг г кг л мл мс мин ч гц кб мб гб байт бит руб. коп. г. гг. в. вв. тыс. млн
        млрд процентов секунд минут часов лет года году""",
    months="января февраля марта апреля мая июня июля августа сентября октября ноября декабря",
    prepositions="без в во для до за из к ко между на над о об от по под при с со у через",
    conjunctions="и а или либо",
    operators="равно равен равна чем плюс минус больше меньше",
    clause_openers="если когда где пусть всех каждого",
    name_openers="и по у с от согласно",
    function_words="это этот эта он она они мы вы я не никто затем потом позже но однако",
    letter_words="а б в ж и к о с у я",
    proclitics="а в и к о с у я во до за из ко на об от по со не",
    enclitics="б бы ж же ли ль — –",
)

_UKRAINIAN: Final = Vocabulary(
    labels="""алгоритм версія версії глава главі додаток додатку крок лема означення приклад пункт
        рівняння рисунок рисунку розділ розділі рядок рядку стаття сторінка сторінці таблиця таблиці
        таблицю теорема теоремі том частина план клас група варіант вітамін гл. мал. п. пп. рис.
        розд. с. ст. стор. т. табл.""",
    titles="пан пана пані проф. акад. ім. св. вул. м.",
    particles="фон ван",
    abbreviations="див. напр. пор. т.зв. бл.",
    units="""мм см м км мг г кг л мл мс хв год гц кб мб гб байт біт грн коп. р. рр. ст. тис. млн
        млрд відсотків секунд хвилин годин років року році""",
    months="січня лютого березня квітня травня червня липня серпня вересня жовтня листопада грудня",
    prepositions="без в від для до з за зі із між на над о об під по при про у через",
    conjunctions="і й та а або чи",
    operators="дорівнює ніж плюс мінус більше менше",
    clause_openers="якщо коли де нехай усіх кожного",
    name_openers="і й та у з від за",
    function_words="це цей ця він вона вони ми ви я не ніхто потім пізніше але однак",
    letter_words="а б в є ж з і й о у я",
    proclitics="а в з і й о у я до за зі із на об по не",
    enclitics="б би ж же — –",
)


def _short_words(proclitics: str, others: str = "") -> Vocabulary:
    """Describe a language by its one-letter words alone, so that they are not taken for symbols."""
    return Vocabulary(letter_words=f"{proclitics} {others}", proclitics=proclitics)


_VOCABULARIES: Final = {
    "en": _ENGLISH,
    "de": _GERMAN,
    "fr": _FRENCH,
    "es": _SPANISH,
    "cs": _CZECH,
    "sk": _SLOVAK,
    "pl": _POLISH,
    "ru": _RUSSIAN,
    "uk": _UKRAINIAN,
    "be": _short_words("а в з і й к о у ў", "б ж я"),
    "bg": _short_words("а в и о с у", "е й ѝ я"),
    "mk": _short_words("а в и с", "е ѝ"),
    "sl": _short_words("a h k o s v z"),
    **dict.fromkeys(("bs", "hr", "sr"), _short_words("a i k o s u а и к о с у")),
    "el": _short_words("", "η ή ο ω"),
}


def vocabulary_of(language: str) -> Vocabulary | None:
    return _VOCABULARIES.get(primary_language(language))
