"""The choice between "a" and "an", which goes by sound and not by spelling."""

import re
import unicodedata

_FIRST_PART = re.compile(r"\d+|[^\W\d_]+")
_VOWEL_NAMED_LETTERS = "AEFHILMNORSX"
_SILENT_H = re.compile(r"heir|honest|honou?r|hour|hors$")
_CONSONANT_SOUND = re.compile(
    r"""eu(?!ler) | ew | one(?:s|self|ness|time)?$ | once$ | oui
      | uni(?:$|c(?!ed)|f|l(?!l)|on|p|q|s(?!s)|t(?!em)|v|x|dir|dim|mod)
      | unanim | unary | ukr | uk[eu] | ubi | ugand | ufo
      | u[rst][aeiou] | u[lv][ue]l | uvea | uyg | uigh""",
    re.VERBOSE,
)
# Capitals are read letter by letter unless they are long and look like a word, or are listed.
_PRONOUNCEABLE = re.compile(
    r"(?:[FHLMNRS]|F[LR]|S[CHKLMNPTW]|S[CPT]R)[AEIOUY]+[^AEIOU]+[AEIOUY]"
    r"|(?:[FHLMNRS][AEIOU]{1,2}|(?:F[LR]|S[CHKLMNPTW])[AEIOU]{1,2})"
    r"(?:[^AEIOU]|[LNRS][DKPST]|CK|FT|LL|SS|[CST]H)$"
)
_READ_AS_WORDS = ("LAN", "LOT", "MAN", "NEW", "NOT", "ONE", "RAM", "ROM", "SIM", "SUM")


def indefinite_article(next_word: str) -> str:
    """The article, in lower case, that goes before this word.

    >>> [indefinite_article(word) for word in ("hour", "university", "18th", "FBI", "NATO")]
    ['an', 'a', 'an', 'an', 'a']
    """
    decomposed = unicodedata.normalize("NFKD", next_word)
    match = _FIRST_PART.search("".join(c for c in decomposed if not unicodedata.combining(c)))
    return "an" if match and _starts_with_vowel_sound(match.group()) else "a"


def _starts_with_vowel_sound(part: str) -> bool:
    if part[0].isdigit():
        # Eleven and eighteen lead in 11, 18,000 and the year 1850, but not in 110 or 1,850.
        leads_with_pair = len(part) == 4 or len(part) % 3 == 2
        return part[0] == "8" or (leads_with_pair and part[:2] in ("11", "18"))
    if _is_spelled_out(part):
        return part[0].upper() in _VOWEL_NAMED_LETTERS
    word = part.lower()
    if _SILENT_H.match(word):
        return True
    return word.startswith((*"aeiouæœø", "yt", "xb", "xm")) and not _CONSONANT_SOUND.match(word)


def _is_spelled_out(part: str) -> bool:
    if len(part) == 1 or part == "nth" or (part[0].islower() and part[1].isupper()):
        return True  # x-ray, U.S., mRNA
    capitals = part.removesuffix("s")
    if not capitals.isupper() or len(capitals) == 1:
        return re.match("[A-Z]{2}", part) is not None  # MSc
    if capitals in _READ_AS_WORDS:
        return False
    if len(capitals) <= 3:
        return True
    if capitals[0] == "U":
        return len(capitals) <= 6 and capitals not in ("UGLY", "UNFAIR", "UNSAFE", "URGENT")
    return capitals[0] in "FHLMNRSX" and not _PRONOUNCEABLE.match(capitals)
