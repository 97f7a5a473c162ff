"""The word classes of data/lexicon/classes.txt."""

from __future__ import annotations

from functools import cache
from pathlib import Path

from wikidsimple.rewrites.inflection import VERB_TAGS, forms

LEXICON = Path(__file__).parents[1] / "data" / "lexicon"


@cache
def _listed() -> dict[str, list[str]]:
    classes: dict[str, list[str]] = {}
    for line in (LEXICON / "classes.txt").read_text(encoding="utf-8").splitlines():
        if line.startswith("["):
            current = classes[line.strip("[]")] = []
        elif line and not line.startswith("#"):
            current += [word.replace("_", " ") for word in line.split()]
    return classes


@cache
def words_in(*names: str) -> frozenset[str]:
    """The words of one or more classes."""
    words: set[str] = set()
    for name in names:
        tags = VERB_TAGS if name.endswith("verbs") else ("NNS",) if name.endswith("nouns") else ()
        words.update(_listed()[name])
        words.update(form for word in _listed()[name] for tag in tags for form in forms(word, tag))
    return frozenset(words)


def people() -> frozenset[str]:
    return words_in("person nouns", "male nouns", "female nouns")
