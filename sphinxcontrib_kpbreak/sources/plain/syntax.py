"""How people mark structure in mail, commit messages and comments.

Each pattern is matched at the start of a line's words, after its margin.
"""

from __future__ import annotations

import re

#: So many characters tell what a line is. The bound keeps the time for a line constant.
SAMPLE = 400

_DIRECTIVE = r"(?:include|define|undef|ifn?def|if|elif|else|endif|pragma|error|import)\b"
_SPACED_MARK = r"(?:#+[:']?|//+[!<]?|--|;+|%+)(?![^ \t\xa0])"
# "#12" is an issue, and "--all" an option.
_TIGHT_MARK = rf"(?:#(?!{_DIRECTIVE})|;+|%)(?=[^\W\d_])|//+"
COMMENT_MARK = f"{_SPACED_MARK}|{_TIGHT_MARK}"
BLOCK_COMMENT = re.compile(r"/\*[*!]?(?:[ \t]+|$)")

_COUNTER = r"(?:\d{1,3}|[a-z]|[ivx]{2,4})"
_BULLET = r"[-*+•◦‣▪]"
_NUMBER = rf"{_COUNTER}[.)]|\({_COUNTER}\)|\[\d{{1,3}}\]|[A-Z]\)|(?:\d{{1,2}}\.){{2,4}}"
ITEM = re.compile(rf"(?:{_BULLET}|({_NUMBER}))(?:[ \t\xa0]+(?:\[[ xX]\] +)?|$)")
#: Prose may start a line so too. These mark an item only beside another of their kind.
DOUBTFUL_ITEM = re.compile(
    r"(?:(?P<symbol>[·–\u2190-\u2bff\U0001f300-\U0001faff]\ufe0f?|[-=]>)|(?P<ring>o)"
    r"|(?P<box>\[[ a-zX]\])|(?P<capital>\(?(?:[A-Z]|[IVX]{2,4})[.)])"
    r"|(?P<section>(?:\d{1,2}\.){1,3}\d{1,2}(?= +[A-Z]))|(?P<number>\d{1,2}(?::| -)))[ \t]+(?=\S)"
    r"|(?P<wide>・|[０-９]{1,2}[．）])(?=\S)"
)
#: What may be the comment mark or quote mark of a language or a mailer that is not known here.
UNKNOWN_MARK = re.compile(r"""(?:[!"#%&'*+./:;=@|~-]{1,3}|[A-Z]{1,3}>|REM|dnl) """)
FIRST_NUMBER = re.compile(r"\(?[01aA][.)]$")

_HEADER_NAMES = (
    "From|To|Cc|CC|Bcc|Subject|Date|Sent|Sender|Received|References|Newsgroups|Author|Commit|Merge"
    "|Fixes|Closes|Resolves|Refs|Link|Bug|Issue|(?:Content|X)-[A-Za-z-]{1,40}"
    "|[A-Z][a-z]{1,12}ed by|MFC after|Differential Revision"
)
_HEADER = (
    rf"(?:{_HEADER_NAMES}|[A-Za-z][A-Za-z-]{{0,40}}-(?:by|to|on|also|id)"
    r"|[A-Z][A-Za-z]{0,40}(?:-[A-Za-z0-9]{1,40}){0,6}-[A-Z][A-Za-z0-9]{0,40}):(?![^ \t])"
)
HEADER = re.compile(_HEADER)
#: What begins a message in a mailbox.
NEXT_MAIL = r"From \S+ +\w{3} \w{3} +\d"
#: Any other name that may be a header's, or may label a paragraph.
KEY = re.compile(r"(?:[A-Z][\w-]*|BREAKING CHANGE):(?![^ \t])")
#: These start a paragraph wherever they stand.
OPENER = re.compile(
    r"""(?:TODO|FIXME|XXX)\b|Copyright [(©\d]|(?:Fixes|Closes|Resolves) #\d|r?\"\"\"|'''"""
    r"|[@\\](?:t?param|returns?|retval|throws?|exception|see|since|author|deprecated|brief|note)\b"
    r"|(?::\w[^:`]{0,80}|@\w+):(?![^ \t])"
)
#: A line that starts like the paragraph above, in one of these ways, is the next entry of a list.
ENTRY = re.compile(
    r"(?P<key>[^\s:]+(?: \([^()]*\))?:(?![^ \t]))|(?P<letter>(?:[A-Z]|[IVX]+)\. )"
    r"|(?P<option>--?\w|\+\w)|(?P<address>\w+://)"
    r"|(?P<mention>@\w)|(?P<setting>[A-Z_]+=)|(?P<dash>[–—·] )|(?P<term>\S+ (?:--?|[–—:]) )"
)
#: How a docstring describes a parameter. Its readers need the later lines to be indented.
FIELD = re.compile(r":\w[^:`]{0,80}: ")
ARGUMENT = re.compile(r"\*{0,2}[^\W\d][\w.]*(?: \([^()]*\))?: ")

_RULE = r"[-=~^*_#+]{3,}(?![^ \t])"
RULE = re.compile(r"""([-=~^*_#+"'─━═])\1+$""")
#: Lines that are never prose.
VERBATIM = re.compile(
    "|".join(
        [
            r"[\W_]+$|\f|\|.*\|$|([-=~*#])\1+ .* \1\1+$",  # rules, pages, tables, banners
            rf"#(?:!|{_DIRECTIVE})|\.\. |</?[A-Za-z].*>$",  # preprocessors and markup
            r"-\*- |noqa|type: ignore|fmt: o|pylint:|eslint-|go:\w|nolint",  # words to a tool
            r".*(?:[^\s.](?:  |\t)|[;{)] )\s*(?:#|//|/\*) ",  # code with a comment after it
            r"\$ |\[ *\d+\.\d+\]|\S+\.\w+:\d+(?::\d+)?: ",  # commands and logs
            r"\(cherry picked from commit |commit [0-9a-f]{40}|On branch \S+$",
            rf"{NEXT_MAIL}|--\S+$|(?:Hi|Hello|Hey|Dear)(?: \S+){{0,3}}[,:]$",  # MIME's parts too
        ]
    )
)
#: Lines that are code, unless they read as prose.
STATEMENT = re.compile(
    r"[\w.\[\]*>-]+(?:,? [\w*]+)? [-+*|:]?= |(?:raise |return )?[\w.:>-]+\(.*\)[;:]?$"
    r"|\}|.*(?:[{\\]|\);|\w\(.*\):)$"
    r"|(?:import [\w.]+|from [\w.]+ import .*|return\b.*;)$"
)
#: The head of a block in Python, whose keywords would pass for prose.
BLOCK_HEAD = re.compile(r"(?:if|elif|for|while|with|def|class|except) .*:$")
STRING = re.compile(r"""(?<=[(=,]) ?[rfb]?(["']).*?\1""")
_CODE_SIGN = re.compile(r"[=(){}\[\]<>/\\_+:;$|\d]| -|\w\.\w")
_WORD = r"[^\W\d_]+(?:['’\xad-][^\W\d_]+){0,5}[,.:]?(?!\S)"
_PLAIN_WORD = re.compile(rf"(?<!\S){_WORD}")
_PHRASE = re.compile(rf"(?<!\S)(?:{_WORD} +){{3}}{_WORD}|[^\x00-\u0dff]{{6}}")
_AFTER_THREE_WORDS = (
    rf"(?=[ -~]{{1,{SAMPLE}}}$)(?:[A-Za-z]+,? ){{3}}(?!.*(?:[^.!?]  |   |\*/|\"\"\")).*\S"
)
_CALM = r"""[\w,.?!'"`*()‘’“”–—…-]"""
_WITHOUT_SIGNS = (
    rf"(?=.{{30,{SAMPLE}}}$)(?!import |from \S+ import |On branch |[ivxIVX]+\.)"
    rf"[A-Za-z](?:[A-Za-z'’-]*,?|[a-z]+\.) (?![-–—(])(?:{_CALM}+ ){{2,}}{_CALM}+(?<![)\"])"
)
#: A line that has none of the signs of structure.
RUNNING_TEXT = re.compile(
    r"(?!Copyright|TODO|FIXME|XXX|commit |From |Hi |Hello |Hey |Dear |REM |dnl |o )"
    rf"(?:{_WITHOUT_SIGNS}|{_AFTER_THREE_WORDS})"
)

#: Space that sets columns, and two spaces where no punctuation explains them.
WIDE_GAP = re.compile(r" ?\t[ \t]*| {3}[ \t]*|  \t[ \t]*")
DOUBLE_GAP = re.compile(r"""(?<![ .!?:;,)\]"'”’])  (?! )""")
#: A tag that later lines may hang from, though a single space follows it.
TAG = re.compile(r"(?:\S+ ){0,3}?\S*(?:[:\]]|(?<= )(?:--?|[–—])) +|(?:[-@]\S+|[A-Z\d.]{2,}) +")

# A line that began with one of these would be read back as something else.
_HAZARD = (
    rf">|{COMMENT_MARK}|(?:{_BULLET}|{_NUMBER})(?![^ \xa0])|{_HEADER}|{_RULE}|/\*|\*/|```|@@ |\$ "
)
COLOUR = r"(?:\x1b\[[\d;]*m){1,8}"
#: A terminal's colour that begins before a margin or a mark.
MARGIN_COLOUR = rf"{COLOUR}(?=[ \t]|{_HAZARD})"
#: Spaces at which no line may end. The first test rules out most words quickly.
UNBREAKABLE = rf" (?![a-z]+ )(?=(?:{COLOUR})?(?:{_HAZARD}))"
#: Where the result cannot be read again, no line may begin like an entry either.
UNBREAKABLE_IN_ONE_PASS = (
    rf"{UNBREAKABLE}| (?=[^\s:]{{1,40}}: |{OPENER.pattern})|(?<=:) (?=[-+@A-Z])"
)

_SENTENCE_END = re.compile(r"""[.!?…。！？][)\]"'”’*_]*$""")
# No line that ends in one of these is complete.
_LEADING_WORDS = """a an the of in on at to by for from with and or as is are was were be than that
    into via about see page line chapter section figure table step version number item issue"""
_NEEDS_MORE = frozenset(_LEADING_WORDS.split())


def is_prose(body: str) -> bool:
    """Whether a line has four plain words in a row, or is mostly made of them."""
    if _PHRASE.search(body):
        return True
    return len(_PLAIN_WORD.findall(body)) >= max(5, 0.6 * len(body.split()))


def looks_like_code(body: str) -> bool:
    return bool(_CODE_SIGN.search(body)) and not is_prose(body)


def ends_sentence(body: str) -> bool:
    return bool(_SENTENCE_END.search(body[-8:]))


def is_unfinished(body: str) -> bool:
    """Whether nothing at the end of a line says that it is complete."""
    return bool(body) and body[-1] not in ":;{}" and not ends_sentence(body)


def needs_more(body: str) -> bool:
    return body[-SAMPLE:].rpartition(" ")[2] in _NEEDS_MORE


def runs_on(body: str, following: str) -> bool:
    """Whether a sentence seems to go on in the next line."""
    return is_unfinished(body) and following[0].islower()
