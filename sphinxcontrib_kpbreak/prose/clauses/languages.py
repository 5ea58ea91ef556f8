"""The words that show where a clause or a phrase begins, in lower case.

An underscore joins the words of a fixed phrase. An entry that ends in an apostrophe is an elided
word, which gives its class to the word that it is joined to.
"""

from __future__ import annotations

from typing import Final, NamedTuple


class Grammar(NamedTuple):
    articles: str = ""
    #: Words that may stand before a noun, or alone: "this", "some".
    demonstratives: str = ""
    prepositions: str = ""
    #: Prepositions that mostly continue the noun before them: "of".
    genitives: str = ""
    #: Prepositions that mostly begin a phrase of their own: "without".
    adverbials: str = ""
    #: Prepositions that begin an infinitive if no noun follows: "to".
    infinitives: str = ""
    coordinators: str = ""
    subordinators: str = ""
    relatives: str = ""
    #: Pronouns that stand before their verb.
    pronouns: str = ""
    auxiliaries: str = ""
    #: The finite verbs that are commonest in manuals.
    verbs: str = ""
    #: Prepositions that begin a clause if a subject and its verb follow: "as".
    two_faced: str = ""
    #: Relatives that are demonstratives between a verb and a noun: "that".
    pointers: str = ""
    #: The verbs after which such a word begins a clause all the same: "say".
    reporting: str = ""
    #: Words that qualify the next one: "not", "very".
    modifiers: str = ""
    #: Words that a preposition completes: "able to", "depend on".
    governors: str = ""
    #: Words that close a series, and so begin no line.
    closers: str = "etc"
    #: The endings that give a class to any other word.
    participle_endings: str = ""
    adverb_endings: str = ""
    #: The ending of a plural, where that is also the ending of a finite verb.
    plural_endings: str = ""


_ENGLISH: Final = Grammar(
    articles="a an the its your their our my his every no",
    demonstratives="this these those each any all some both another either neither",
    prepositions="""about above against along among around as at behind below beneath beside between
        beyond for from in inside into near on onto outside over per than through to toward towards
        under upon versus via with within out_of up_to""",
    genitives="of",
    adverbials="""across by despite during except including like throughout unlike using without
        according_to along_with as_opposed_to as_part_of as_well_as based_on because_of depending_on
        due_to followed_by in_addition_to in_order_to in_terms_of instead_of prior_to rather_than
        regardless_of relative_to such_as together_with with_respect_to""",
    infinitives="to",
    coordinators="and or nor & and/or",
    subordinators="""after although because before but if once since so though unless until when
        whenever whereas wherever whether while yet and_so and_then as_if as_long_as as_soon_as
        as_though even_if even_though even_when except_that if_and_only_if just_as only_if only_when
        provided_that so_that such_that""",
    relatives="""that that's which who whom whose where how what why at_which by_which for_which
        from_which in_which of_which on_which to_which with_which""",
    pronouns="""i you we he she they it there it's there's they're we'll we're we've you'd you'll
        you're you've""",
    auxiliaries="""am is are was were be been being has have had do does did can cannot could may
        might must shall should will would isn't aren't wasn't weren't hasn't haven't don't doesn't
        didn't can't couldn't mustn't shouldn't won't wouldn't""",
    verbs="""accepts allows applies becomes begins behaves causes consists contains creates defines
        depends describes enables ensures gives happens includes indicates lets makes means occurs
        performs prevents provides receives refers remains represents requires returns specifies
        supports takes tells uses accept allow become behave contain define describe
        happen include indicate occur prevent provide receive remain represent require""",
    two_faced="as",
    pointers="that",
    reporting="""assert assume assumes check checks confirm declare ensure ensures expect find
        guarantee indicate indicates know mean means note notice recall remember require requires
        say says see show shows specify specifies suppose verify""",
    modifiers="""not very more most less also only just always never still even same other help
        helps""",
    governors="""able access apply attempt attempts belong belongs conform conforms consist
        correspond corresponds depend equal necessary need needs one possible refer reference
        similar tries try want wants way ways""",
    participle_endings="ed ing",
    adverb_endings="ly",
    plural_endings="s",
)

_GERMAN: Final = Grammar(
    articles="""der die das den dem des ein eine einer einen einem eines kein keine keiner keinen
        keinem seine seiner seinen seinem ihre ihrer ihren ihrem unsere unserer""",
    demonstratives="""dies diese dieser dieses diesem diesen jede jeder jedes jedem jeden alle allen
        aller einige manche beide""",
    prepositions="""ab als am an ans auf aus bei beim bis für gegen hinter im in ins mit nach neben
        seit über um unter vor zu zum zur zwischen bis_zu bis_zum bis_zur""",
    # The genitive has no preposition, but its article shows it.
    genitives="von vom des eines der einer",
    adverbials="""anhand anstatt anstelle aufgrund außer außerhalb durch einschließlich gemäß
        innerhalb mithilfe mittels ohne statt trotz wegen mit_hilfe im_gegensatz_zu""",
    coordinators="und oder sowie bzw beziehungsweise sowohl weder entweder als_auch",
    subordinators="""aber bevor da damit dass denn falls indem nachdem ob obwohl sobald sodass
        sofern solange sondern während weil wenn wobei als_ob auch_wenn ohne_dass selbst_wenn
        so_dass""",
    relatives="welche welcher welches welchem welchen deren dessen was wer wie wo wodurch womit",
    pronouns="ich du er sie es wir man",
    auxiliaries="""ist sind war waren wird werden wurde wurden hat haben hatte hatten kann können
        könnte muss müssen soll sollen sollte sollten darf dürfen""",
    modifiers="nicht sehr nur auch noch",
    closers="etc usw",
)

_FRENCH: Final = Grammar(
    articles="le la les l' un une son sa ses leur leurs notre nos votre vos ce cet cette ces",
    demonstratives="chaque tout toute tous toutes plusieurs certains certaines aucun aucune",
    prepositions="à au aux avec chez contre dans en entre parmi sous sur vers jusqu'",
    genitives="de d' du des",
    adverbials="""après avant comme depuis malgré par pendant pour sans sauf selon afin_de avant_de
        à_cause_de à_partir_de au_lieu_de grâce_à lors_de par_rapport_à plutôt_que tel_que
        telle_que tels_que telles_que""",
    coordinators="et ou ni ainsi_que",
    subordinators="""car donc lorsque lorsqu' mais puis puisque puisqu' quand quoique si s'il s'ils
        afin_que alors_que après_que avant_que bien_que dès_que même_si parce_que pour_que sauf_si
        tandis_que tant_que""",
    relatives="""que qu' qui dont où lequel laquelle lesquels lesquelles ce_que ce_qui dans_lequel
        dans_laquelle""",
    pronouns="je j' tu il elle on nous vous ils elles c' cela",
    auxiliaries="""est sont était étaient sera seront soit été être a ont avait peut peuvent pouvez
        doit doivent devez ne n' se s'""",
    modifiers="pas très plus moins y",
    participle_endings="é ée és ées",
)

_SPANISH: Final = Grammar(
    articles="el la los las lo un una unos unas su sus mi mis tu tus nuestro nuestra",
    demonstratives="""este esta estos estas ese esa esos esas cada todo toda todos todas cualquier
        algún alguna algunos algunas ningún ninguna""",
    prepositions="a al ante bajo con contra desde en entre hacia hasta por sobre tras",
    genitives="de del",
    adverbials="""como durante excepto mediante para salvo según sin a_través_de además_de antes_de
        debido_a después_de en_lugar_de en_vez_de junto_con""",
    coordinators="y e o u ni así_como",
    subordinators="""aunque cuando mientras pero porque pues si sino a_menos_que de_modo_que
        hasta_que incluso_si mientras_que para_que puesto_que siempre_que ya_que""",
    relatives="""que quien quienes cuyo cuya cuyos cuyas donde el_cual la_cual lo_que en_el_que
        en_la_que""",
    pronouns="yo tú él ella usted nosotros ellos ellas",
    auxiliaries="""es son era eran fue fueron será serán sea está están ha han hay puede pueden debe
        deben se le les""",
    modifiers="no muy más menos también",
    participle_endings="ado ados ido idos ando iendo",
    adverb_endings="mente",
)

GRAMMARS: Final = {"en": _ENGLISH, "de": _GERMAN, "fr": _FRENCH, "es": _SPANISH}
