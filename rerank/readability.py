"""The Flesch-Kincaid grade level of ordinary or Penn-tokenised English.

Kincaid, Fishburne, Rogers and Chissom, "Derivation of New Readability Formulas for Navy Enlisted
Personnel". Syllables and sentence ends are guessed from spelling, so compare grades only with
others computed here.
"""

import re
from collections.abc import Iterable

_PENN_BRACKET = re.compile(r"-[lr][rsc]b-")
_PENN_CLITIC = re.compile(r" (n't|'(?:s|d|m|ll|re|ve))(?!\S)")
_WORD = re.compile(r"[^\W_]+(?:[-'.,:][^\W_]+)*")
_SENTENCE_END = re.compile(r"[.!?][\"'”)\]]*$")
_ABBREVIATION = re.compile(
    r"\W*(?:(?:[a-z]\.)+|(?:mrs?|ms|dr|prof|st|mt|jr|sr|vs|ca|inc|ltd|co|gen|rev|approx)\.)\W*"
)
# Neighbouring vowels are one syllable, except as in "piano" and "being".
_NUCLEUS = re.compile(r"(?<![cgst])i(?=[aou])|[aeiouy](?=ing)|[aeiouy]+")
_SILENT_ENDING = re.compile(r"(?:[^aeiouy]e|[^aeiouytd]ed|(?:[^aeiouyscgxzh]|th)es|[gq]ues?)$")
_SOUNDED_LE = re.compile(r"[^aeiouylrw]le[sd]?$")


def fkgl(texts: Iterable[str]) -> float:
    """The grade of all the texts together, not below 0. A text may hold several sentences."""
    if isinstance(texts, str):
        raise ValueError("expected a list of texts, got one string")
    sentences = [sentence for text in texts for sentence in _sentences(text)]
    words = [word for sentence in sentences for word in sentence]
    if not words:
        return 0.0
    syllables = sum(map(count_syllables, words))
    return max(0.0, 0.39 * len(words) / len(sentences) + 11.8 * syllables / len(words) - 15.59)


def count_syllables(word: str) -> int:
    """Guess the syllables of a word. A number counts as one.

    >>> [count_syllables(word) for word in ("make", "table", "wanted", "well-made")]
    [1, 2, 2, 2]
    """
    count = 0
    for part in word.lower().removesuffix("'s").split("-"):
        silent = bool(_SILENT_ENDING.search(part)) and not _SOUNDED_LE.search(part)
        count += max(1, len(_NUCLEUS.findall(part)) - silent)
    return count


def _sentences(text: str) -> list[list[str]]:
    # Case is no guide to where a sentence starts: many systems write in lower case.
    text = _PENN_BRACKET.sub(" ", text.lower().replace("’", "'"))
    sentences: list[list[str]] = [[]]
    for chunk in _PENN_CLITIC.sub(r"\1", text).split():
        sentences[-1] += _WORD.findall(chunk)
        if _SENTENCE_END.search(chunk) and not _ABBREVIATION.fullmatch(chunk):
            sentences.append([])
    return [sentence for sentence in sentences if sentence]
