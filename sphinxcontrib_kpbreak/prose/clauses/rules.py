"""The clause rules. The first that matches the words round a space gives the cost of a break there.

Every line costs the square of its length, so any break saves something, and the more so the longer
the line and the nearer its middle. A rule's cost is given as the `length` of the shortest line that
is worth dividing in the middle by such a break.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, reduce
from itertools import repeat
from operator import and_, or_
from typing import Final, NamedTuple

from . import classes as w

#: Up to here a space divides clauses. With no limit to the width, no other space is broken.
WEAKEST_CLAUSE: Final = 78
#: Up to here a space is a joint. A line ends at any other only if there is no other way to make it
#: fit.
WEAKEST_JOINT: Final = 96


class Rule(NamedTuple):
    """The cost of a break at a space, if the words round it have the classes named here."""

    name: str
    length: int
    left: int = 0
    right: int = 0
    after: int = 0

    @property
    def cost(self) -> int:
        return self.length * self.length // 2


_CONNECTIVE: Final = w.COORDINATOR | w.SUBORDINATOR | w.RELATIVE | w.ADVERBIAL
_NOUN_PHRASE: Final = w.DETERMINER | w.PRONOUN
_PHRASE: Final = _CONNECTIVE | _NOUN_PHRASE | w.PREPOSITION | w.VERB | w.ADVERB
_OBJECT: Final = _NOUN_PHRASE | w.RELATIVE | w.ADVERBIAL

#: In the examples, the bar stands for the space.
RULES: Final = (
    # it is fast | --- and small
    Rule("closer", 300, right=w.CLOSER),
    # a file (see | below)
    Rule("enclosed", 250, left=w.ENCLOSED),
    # Next, | open it
    Rule("first-word", 150, left=w.OPENING),
    # it fails; | try
    Rule("pause", 30, left=w.PAUSE),
    # red, | green, or blue
    Rule("series", 92, left=w.IN_SERIES),
    # it fails, | but
    Rule("comma-and-clause", 46, left=w.COMMA, right=_CONNECTIVE),
    # if it fails, | try
    Rule("comma", 52, left=w.COMMA),
    # the | file
    Rule("function-word", 200, left=w.BINDS),
    # to open it | because
    Rule("after-object", 78, left=w.PRONOUN, right=w.SUBORDINATOR | w.ADVERBIAL),
    # it can | read
    Rule("leaning-word", 150, left=w.LEANS),
    # it will quickly | become
    Rule("leaning-word", 100, left=w.ADVERB, right=w.VERB),
    # the file | (if there is one)
    Rule("bracket", 76, right=w.OPENS_BRACKET),
    # (if there is one) | is read
    Rule("bracket", 76, left=w.CLOSES_BRACKET),
    # it fails | because
    Rule("subordinate", 78, right=w.SUBORDINATOR),
    # it runs | without
    Rule("adverbial", 76, right=w.ADVERBIAL),
    # the stack | and the heap
    Rule("pair", 96, left=w.DETERMINED, right=w.COORDINATOR, after=w.DETERMINER),
    # `x` | or `y`
    Rule("pair", 100, left=w.CODE, right=w.COORDINATOR, after=w.CODE),
    # it stops | and the next
    Rule("coordinate", 76, right=w.COORDINATOR, after=_PHRASE),
    # it reads | files,
    Rule("last-words", 100, right=w.FINAL),
    # it reads | from files,
    Rule("last-words", 100, after=w.FINAL),
    # long files | and deep folders
    Rule("conjunction", 84, right=w.COORDINATOR),
    # a file | that is
    Rule("relative", 78, right=w.RELATIVE, after=w.VERB | w.PLURAL | w.PRONOUN),
    # it says | that long files
    Rule("relative", 84, right=w.RELATIVE),
    # it depends | on
    Rule("complement", 100, left=w.GOVERNOR, right=w.PREPOSITION),
    # send it | to the
    Rule("complement", 100, right=w.INFINITIVE, after=w.DETERMINER | w.CODE),
    # they opt | in to
    Rule("complement", 100, right=w.PREPOSITION, after=w.INFINITIVE),
    # to open | it with
    Rule("complement", 100, right=w.PRONOUN, after=_CONNECTIVE | w.PREPOSITION | w.DETERMINER),
    # a flag | to stop
    Rule("infinitive", 84, right=w.INFINITIVE),
    # if the file | is
    Rule("short-subject", 96, left=w.EARLY, right=w.VERB | w.PREPOSITION),
    # the last of the files | in
    Rule("preposition", 86, right=w.PREPOSITION),
    # the last of the files | is
    Rule("verb", 79, right=w.VERB),
    # the name | of
    Rule("genitive", 100, right=w.GENITIVE),
    # it reads | the
    Rule("noun-phrase", 90, right=_NOUN_PHRASE),
    # the last file | names a
    Rule("verb", 90, right=w.PLURAL | w.PARTICIPLE, after=_OBJECT),
    # the last file | never
    Rule("adverb", 88, right=w.ADVERB),
    # these files | hold
    Rule("after-plural", 90, left=w.PLURAL),
    # a long | file
    Rule("other", 100),
)


# The classes that any rule asks about in each place. Without the rest, far fewer cases differ.
_OF_LEFT, _OF_RIGHT, _OF_AFTER = (
    reduce(or_, [getattr(rule, place) for rule in RULES]) for place in ("left", "right", "after")
)


def cases_of(classes: Sequence[int]) -> list[tuple[int, int, int]]:
    """The arguments of `rule_for` at each space between words of these classes."""
    left = map(and_, classes, repeat(_OF_LEFT))
    right = map(and_, classes[1:], repeat(_OF_RIGHT))
    after = map(and_, [*classes[2:], 0], repeat(_OF_AFTER))
    return list(zip(left, right, after, strict=False))


def rule_for(left: int, right: int, after: int) -> Rule:
    """The rule for the space between `left` and `right`. All three are classes of words."""
    matching = _allowing("left", left) & _allowing("right", right) & _allowing("after", after)
    return RULES[min(matching)]


@cache
def _allowing(place: str, classes: int) -> frozenset[int]:
    """The indexes of the rules that can match with a word of these classes in this place."""
    wanted = (getattr(rule, place) for rule in RULES)
    return frozenset(i for i, some in enumerate(wanted) if classes & some or not some)
