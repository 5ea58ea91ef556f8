"""The tie rules. Each looks at one space and the two words on either side of it.

A rule returns the cost of breaking there, or 0 if the space is none of its business. The first
rule in `RULES` that answers decides, so switching a rule off frees its spaces altogether. The
numbers in the docstrings are those of the rules in Knuth and Plass's paper.
"""

from __future__ import annotations

from typing import Final, NamedTuple

from ..costs import LAST_RESORT, MILD, RELUCTANT, STRONG_TIE, TIE
from . import traits as w


class Gap(NamedTuple):
    """The traits of four words; the space lies between `left` and `right`."""

    before: int
    left: int
    right: int
    after: int


def _is_name(word: int) -> bool:
    other_kinds = w.FUNCTION_WORD | w.SYMBOL | w.CAPITAL_WORD | w.DESIGNATION
    return bool(word & w.CAPITALISED) and not word & other_kinds


def _is_capital_with_stop(word: int) -> bool:
    return bool(word & w.DOTTED_LETTER and word & w.CAPITALISED and word & w.STOP)


def _left_is_initial(gap: Gap) -> bool:
    """Whether the left word is an initial, as in "by J. Smith" but not "plan B. Nobody"."""
    before, left, right, _ = gap
    if not _is_capital_with_stop(left):
        return False
    if _is_capital_with_stop(right):
        return True
    if not (_is_name(right) or right & w.PARTICLE) or right & w.OPENS:
        return False
    if before & (w.NOTHING | w.NAME_OPENER | w.TITLE | w.PUNCTUATED | w.DASH) or left & w.OPENS:
        return not before & w.LETTER or bool(before & w.DOTTED_LETTER)
    # A sentence of one word is rarer than a surname at the end of one.
    likely = before & w.CAPITALISED or left & w.CYRILLIC or (right & w.STOP and not right & w.LABEL)
    return bool(likely) and not before & (w.LABEL | w.ACRONYM)


def _right_is_symbol(gap: Gap) -> bool:
    _, left, right, after = gap
    if right & (w.LABEL | w.DOTTED_LETTER):
        ahead = Gap(left, right, after, 0)
        if right & w.LABEL and cross_reference(ahead):
            return False
        if right & w.DOTTED_LETTER and (abbreviation(ahead) or name(ahead)):
            return False
    if right & w.CAPITAL_WORD and not left & w.PUNCTUATED:
        # "I" is a word in mid-sentence too, but "A" is not.
        return not right & w.ROMAN and not right & w.OPENS
    return bool(right & w.SYMBOL)


def _left_is_bare_symbol(gap: Gap) -> bool:
    return bool(gap.left & w.SYMBOL) and not gap.left & w.PUNCTUATED


def _left_is_labelled(gap: Gap) -> bool:
    """Whether the left word has a label before it, as in "Theorem A" or "equation (1)"."""
    return bool(gap.before & w.LABEL) and not gap.before & w.PUNCTUATED


def _left_is_ordinal(gap: Gap) -> bool:
    """Whether the left word is an ordinal, as in "im 3. Teil" but not "Kapitel 3. Danach"."""
    before, left, right, _ = gap
    if not left & w.ORDINAL:
        return False
    is_date = right & w.NUMBER and (before | right) & w.ORDINAL
    if right & w.MONTH or is_date:
        return True
    if right & w.FUNCTION_WORD:
        return False
    opens_phrase = before & (w.NOTHING | w.COMMA | w.PAUSE) and not before & w.NUMBER
    has_noun = right & w.ORDINAL_NOUN and not before & w.LABEL
    return bool(before & w.FUNCTION_WORD or left & w.OPENS or opens_phrase or has_noun)


def _left_ends_dotted_letters(gap: Gap) -> bool:
    """Whether the left word ends an abbreviation such as "z. B." or "D. h."."""
    both = gap.before & gap.left & w.DOTTED_LETTER
    return bool(both and (gap.before | gap.left) & w.LOWER_CASE)


def ends_sentence(gap: Gap) -> bool:
    before, left, right, _ = gap
    if not left & w.STOP or right & (w.CLOSING_MARK | w.DASH):
        return False
    if abbreviation(gap) or _left_is_initial(gap):
        return False
    if left & (w.ABBREVIATION_END | w.ORDINAL_NOUN) and not cross_reference(gap):
        return bool(right & w.CAPITALISED)
    is_title = left & w.TITLE and not before & w.NUMBER
    if left & w.ABBREVIATION and (is_title or not left & (w.UNIT | w.SUFFIX)):
        if left & w.LABEL and not left & w.TITLE:
            return not cross_reference(gap) and not right & (w.LOWER_CASE | w.DOTTED_LETTER)
        opens_sentence = right & w.FUNCTION_WORD and right & w.CAPITALISED
        return bool(
            left & (w.TITLE | w.CAPITALISED)
            and not left & w.NAME_OPENER
            and opens_sentence
            and not right & w.DOTTED_LETTER
        )
    if right & w.LOWER_CASE and not right & w.LETTER:
        return False
    return not (_left_is_ordinal(gap) or _left_ends_dotted_letters(gap))


def spaced_punctuation(gap: Gap) -> int:
    """French « guillemets » and colons; a dash that would begin a line."""
    if gap.right & w.CLOSING_MARK or gap.left & w.OPENING_MARK:
        return LAST_RESORT
    if gap.right & w.DASH:
        return STRONG_TIE if gap.right & w.ENCLITIC else RELUCTANT
    return 0


def abbreviation(gap: Gap) -> int:
    """The parts of "z. B." or "т. е.", and the word after "cf."."""
    before, left, right, _ = gap
    if not left & w.STOP:
        return 0
    if right & w.ABBREVIATION_END or _left_ends_dotted_letters(Gap(left, right, 0, 0)):
        return STRONG_TIE
    # The "s." of "s. Abb. 2" stands for "siehe", not for "Seite".
    is_see = left & w.DOTTED_LETTER and left & w.LOWER_CASE and left & w.LABEL
    refers = is_see and (
        right & w.LABEL or (_is_name(right) and (left & w.OPENS or before & w.PAUSE))
    )
    if refers or left & w.LEADING or (left & w.ABBREVIATION and left & w.NAME_OPENER):
        return TIE
    # "z. B." leads on to the next word, but "и т. д." closes a list.
    leads = _left_ends_dotted_letters(gap) and not (before | left) & w.CYRILLIC
    opens_sentence = right & w.CAPITALISED and right & w.FUNCTION_WORD
    return TIE if leads and not opens_sentence else 0


def citation(gap: Gap) -> int:
    """After an abbreviation: "e.g. [12]", "et al. (1981)"."""
    _, left, right, _ = gap
    if not left & w.ABBREVIATION or left & (w.PAUSE | w.LABEL | w.UNIT):
        return 0
    is_year = right & w.YEAR and right & (w.OPENS | w.PAUSE)
    is_key = right & w.REFERENCE and right & (w.SYMBOL | w.DESIGNATION)
    return STRONG_TIE if right & w.CITATION or is_year or is_key else 0


def cross_reference(gap: Gap) -> int:
    """Rule 1: "Theorem A", "p. 110", "Python 3.12"."""
    _, left, right, _ = gap
    if left & (w.COMMA | w.PAUSE) or (left & w.STOP and not left & w.ABBREVIATION):
        return 0
    if left & w.LABEL:
        if right & (w.NUMBER | w.ENUMERATOR):
            return STRONG_TIE
        if right & w.DESIGNATION and left & (w.CAPITALISED | w.ABBREVIATION):
            return STRONG_TIE
        if right & (w.LONG_NUMBER | w.REFERENCE):
            return STRONG_TIE if left & (w.CAPITALISED | w.ABBREVIATION) else TIE
        if right & w.CAPITAL_WORD and (left & w.STOP or (right & w.ROMAN and left & w.LOWER_CASE)):
            return 0
        if right & (w.SYMBOL | w.ROMAN | w.CAPITAL_WORD) and not right & w.OPERATOR:
            return STRONG_TIE if (left | right) & w.CAPITALISED else TIE
    numbered = right & (w.NUMBER | w.LONG_NUMBER) and not right & w.OPENS
    return STRONG_TIE if numbered and (_is_name(left) or left & w.MONTH) else 0


def name(gap: Gap) -> int:
    """Rule 2: "Dr. I. J. Matrix", "Peter van Emde Boas", "Henri IV"."""
    before, left, right, after = gap
    is_titled = right & w.CAPITALISED or (right & w.TITLE and right & w.ABBREVIATION)
    if left & w.TITLE and is_titled and not left & (w.COMMA | w.PAUSE):
        return STRONG_TIE
    if _left_is_initial(gap):
        # The paper allows a break before the surname once there is more than an initial.
        whole_forename = before & w.CAPITALISED and not before & w.FUNCTION_WORD
        return TIE if whole_forename and not right & w.DOTTED_LETTER else STRONG_TIE
    if right & w.SUFFIX and _is_name(left) and not left & w.STOP:
        return STRONG_TIE
    if left & w.PUNCTUATED or right & w.OPENS:
        return 0
    if left & w.PARTICLE and right & (w.CAPITALISED | w.PARTICLE):
        # Where the particle is also a preposition, only a forename shows that this is a name.
        return TIE if _is_name(before) or not left & w.FUNCTION_WORD else 0
    if not _is_name(left):
        return 0
    if _left_is_initial(Gap(left, right, after, 0)):
        return STRONG_TIE
    if right & w.ROMAN and (not right & w.CAPITAL_WORD or right & w.PUNCTUATED):
        return STRONG_TIE
    second_surname = before & w.PARTICLE and not before & (w.FUNCTION_WORD | w.PUNCTUATED)
    after_initial = _is_capital_with_stop(before) and not right & w.ACRONYM
    return TIE if (left & w.FORENAME or second_surname or after_initial) and _is_name(right) else 0


def unit(gap: Gap) -> int:
    """A number and its unit or noun: "10 kB", "15 times", "3. Oktober"."""
    before, left, right, _ = gap
    if left & w.ORDINAL:
        return STRONG_TIE if right & (w.MONTH | w.NUMBER | w.ORDINAL_NOUN) else TIE
    if not left & (w.NUMBER | w.LONG_NUMBER) or left & (w.PUNCTUATED | w.ENUMERATOR):
        return 0
    if right & w.OPENS:
        return 0
    is_month = right & w.MONTH and (right & w.CAPITALISED or not right & w.FUNCTION_WORD)
    if is_month or right & (w.UNIT | w.LETTER) or (right & w.NUMBER and left & w.NUMBER):
        return STRONG_TIE
    if left & w.YEAR or cross_reference(Gap(0, before, left, right)):
        return 0
    is_noun = right & (w.LOWER_CASE | w.CAPITALISED) and not right & w.FUNCTION_WORD
    return TIE if is_noun else 0


def short_word(gap: Gap) -> int:
    """The one-letter words that may not end a line in Czech, Polish or Russian, and their kin."""
    if gap.left & w.PUNCTUATED:
        return 0
    return STRONG_TIE if gap.left & w.PROCLITIC or gap.right & w.ENCLITIC else 0


def enumeration(gap: Gap) -> int:
    """Rule 7: "(1) continuous; (2) bounded"."""
    if not gap.left & w.ENUMERATOR or _left_is_labelled(gap):
        return 0
    # "(see step 1) and" closes a bracket; it does not open a case.
    opens_case = gap.left & w.OPENS or gap.before & (w.NOTHING | w.PAUSE | w.STOP | w.CONJUNCTION)
    return STRONG_TIE if opens_case else 0


def series(gap: Gap) -> int:
    """Rule 4: "1, 2, or 3", "u and v"."""
    before, left, right, after = gap
    if right & w.ENUMERATOR and not (left | before) & w.ENUMERATOR:
        return 0
    if _right_is_symbol(gap):
        follows_symbol = left & w.CONJUNCTION and before & (w.SYMBOL | w.CAPITAL_WORD)
        return TIE if follows_symbol or (left & w.SYMBOL and left & w.COMMA) else 0
    joined = right & w.CONJUNCTION and after & w.SYMBOL and not after & w.ENUMERATOR
    return TIE if joined and _left_is_bare_symbol(gap) else 0


def _binds_symbol(gap: Gap) -> bool:
    """Whether the word on the left takes the symbol on the right as its own."""
    if gap.left & w.PUNCTUATED or not _right_is_symbol(gap):
        return False
    if gap.right & w.ENUMERATOR:
        # "(given X)" closes a bracket, and opens no case.
        return bool(gap.left & w.PREPOSITION or (gap.left & w.OPENS and not gap.right & w.OPENS))
    return not gap.right & w.OPENS or bool(gap.right & (w.PUNCTUATED | w.CODE | w.LETTER))


def preposition(gap: Gap) -> int:
    """Rule 5: "of x", "from 0 to 1"."""
    return TIE if gap.left & w.PREPOSITION and _binds_symbol(gap) else 0


def mathematics(gap: Gap) -> int:
    """Rule 6: "less than n", "if t is", "x = 1"."""
    before, left, right, _ = gap
    if left & (w.OPERATOR_WORD | w.OPERATOR) and _binds_symbol(gap):
        return TIE
    if not _left_is_bare_symbol(gap) or left & w.OPERATOR or right & w.OPENS:
        return 0
    opens_clause = before & (w.CLAUSE_OPENER | w.NOTHING | w.PUNCTUATED)
    is_subject = opens_clause and right & w.LOWER_CASE and not left & w.NUMBER
    return TIE if is_subject or right & w.OPERATOR else 0


def apposition(gap: Gap) -> int:
    """Rule 3: "base b", "string s", and the other way round, "x coordinate"."""
    modifies = _left_is_bare_symbol(gap) and gap.left & w.VARIABLE and gap.right & w.LOWER_CASE
    if (
        modifies
        and not _left_is_labelled(gap)
        and not gap.right & (w.FUNCTION_WORD | w.OPERATOR_WORD | w.OPENS)
    ):
        return TIE
    is_noun = gap.left & (w.LOWER_CASE | w.CAPITALISED) and not gap.left & w.FUNCTION_WORD
    return TIE if is_noun and _binds_symbol(gap) else 0


def before_symbol(gap: Gap) -> int:
    """Before any other symbol: the paper's large penalty."""
    if _binds_symbol(gap) and (gap.right & w.PUNCTUATED or gap.left & w.CONJUNCTION):
        return TIE
    if gap.right & w.ENUMERATOR:
        return MILD if gap.left & w.PUNCTUATED else RELUCTANT
    return RELUCTANT if _right_is_symbol(gap) else 0


def after_symbol(gap: Gap) -> int:
    """After any other symbol: the paper's medium penalty."""
    return MILD if _left_is_bare_symbol(gap) else 0


def last_word(gap: Gap) -> int:
    """The last word of a paragraph, especially a short one."""
    if ends_sentence(gap):
        return 0
    if gap.right & (w.BRIEF | w.SYMBOL):
        return TIE
    return RELUCTANT if gap.right & w.MIDDLING else MILD


#: No rule answers with more than TIE unless a word beside the space has one of these traits.
MAY_TIE_STRONGLY: Final = (
    (w.LABEL | w.NUMBER | w.LONG_NUMBER | w.ORDINAL | w.ROMAN | w.ENUMERATOR)
    | (w.ABBREVIATION | w.ABBREVIATION_END | w.DOTTED_LETTER | w.TITLE | w.SUFFIX)
    | (w.PROCLITIC | w.ENCLITIC | w.OPENING_MARK | w.CLOSING_MARK)
)

#: The rules in the order in which they are tried, by the names that switch them off.
RULES: Final = {
    "spaced-punctuation": spaced_punctuation,
    "abbreviation": abbreviation,
    "citation": citation,
    "cross-reference": cross_reference,
    "name": name,
    "unit": unit,
    "short-word": short_word,
    "enumeration": enumeration,
    "series": series,
    "preposition": preposition,
    "mathematics": mathematics,
    "apposition": apposition,
    "before-symbol": before_symbol,
    "after-symbol": after_symbol,
}
