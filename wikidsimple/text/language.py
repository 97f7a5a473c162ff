"""Whether a sentence is English. Rules would find commas and brackets in any language."""

from __future__ import annotations

from collections.abc import Sequence

from wikidsimple.text.tokens import word_set

# Function words that belong to one side only: "in", "is", "was", "die" and "a" tell nothing.
_ENGLISH = word_set(
    """the and of to that with for from by which this these those it its he she they we you his her
    their are were been be has have had not but or at who when would will can should after about"""
)
_FOREIGN = word_set(
    """le la les des du de un une et est sont dans pour qui que sur avec par au aux ce il elle el
    los las del es en y una por con se su para fue como der das und ist ein eine von mit den dem im
    nicht sich auf für wurde zu di che è della nel gli sono da em um uma não os foi het een van zijn
    niet och är att som på av og er ett til jest się nie na w z i že je ve bir ja oli yang dan dari
    și în este ad cum sunt non ut sed"""
)


def is_english(words: Sequence[str]) -> bool:
    """Names say nothing about the language, so only words in lower case count.

    >>> is_english("Le pont (1850) est un monument important .".split())
    False
    >>> is_english("The Pont de la Tour is old .".split())
    True
    """
    letters = [word for word in words if word.isalpha()]
    if not letters:
        return True
    common = [word.lower() for n, word in enumerate(letters) if n == 0 or not word[0].isupper()]
    english, foreign = (sum(word in side for word in common) for side in (_ENGLISH, _FOREIGN))
    accented = sum(not word.isascii() for word in common)
    if english:
        return 2 * english >= foreign and accented <= len(common) / 2
    return foreign + accented <= len(common) / 8 and _has_english_words(common)


def _has_english_words(words: Sequence[str]) -> bool:
    from wikidsimple.text.word_tables import LEMMAS

    long = [word for word in words if len(word) > 3]
    return len(long) < 3 or sum(bool(LEMMAS.getAllLemmas(word)) for word in long) >= len(long) / 3
