"""Inflection, through lemminflect's tables."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache

from wikidsimple.text.word_tables import INFLECTIONS, LEMMAS

VERB_TAGS = ("VB", "VBP", "VBZ", "VBD", "VBN", "VBG")
_BE = {
    "VB": ("be",), "VBP": ("are", "am"), "VBZ": ("is",),
    "VBD": ("was", "were"), "VBN": ("been",), "VBG": ("being",),
}  # fmt: skip
# Where the table's first form is not the usual one.
_USUAL = {
    ("get", "VBN"): "got", ("show", "VBN"): "shown", ("prove", "VBN"): "proved",
    ("person", "NNS"): "people", ("leave", "VBD"): "left", ("leave", "VBN"): "left",
    ("lie", "VBD"): "lay", ("lie", "VBN"): "lain", ("bear", "VBN"): "born",
}  # fmt: skip


@lru_cache(maxsize=50_000)
def forms(lemma: str, tag: str) -> tuple[str, ...]:
    """Each spelling of a word under a Penn tag, the usual one first."""
    if lemma == "be":
        return _BE.get(tag, ())
    if tag in ("VB", "VBP", "NN"):
        return (lemma,)
    table = _inflections(lemma, "NOUN" if tag == "NNS" else "VERB")
    usual = (_USUAL[lemma, tag],) if (lemma, tag) in _USUAL else ()
    return (*usual, *(table.get(tag) or table.get("VBD") or (lemma,)))


@lru_cache(maxsize=20_000)
def _inflections(lemma: str, part: str) -> Mapping[str, tuple[str, ...]]:
    table: dict[str, tuple[str, ...]] = INFLECTIONS.getAllInflections(lemma, part)
    return table or INFLECTIONS.getAllInflectionsOOV(lemma, part)


@lru_cache(maxsize=50_000)
def lemmas(word: str, part: str) -> tuple[str, ...]:
    """The base forms that a word may have as a VERB or a NOUN."""
    known = tuple(LEMMAS.getAllLemmas(word, part).get(part, ()))
    if known or not word.isalpha():
        return known
    # Its guesser for unknown words is slow, and a regular ending is easy to undo.
    stems = (word[:-1], word[:-2], word[:-3], word[:-3] + "e", word[:-3] + "y", word[:-4])
    return stems if word.endswith(("s", "ed", "ing")) else ()


@lru_cache(maxsize=50_000)
def lemma_of(word: str, tag: str) -> str:
    """The base form of a verb or a plural noun. Any other word is its own."""
    part = "VERB" if tag.startswith("VB") else "NOUN"
    if tag == "VB" or (part == "NOUN" and tag != "NNS"):
        return word
    return next((each for each in lemmas(word, part) if each and word in forms(each, tag)), word)
