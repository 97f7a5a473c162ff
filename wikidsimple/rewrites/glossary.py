"""A user's glossary: terms that must stay as they are, and replacements that must be made."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from wikidsimple.errors import WikidSimpleError
from wikidsimple.rewrites.inflection import VERB_TAGS, forms
from wikidsimple.rewrites.rewrite import Rewrite
from wikidsimple.rewrites.sentence import Sentence
from wikidsimple.text.files import read_lines
from wikidsimple.text.tokens import tokenize

Words = tuple[str, ...]
_ARROW = re.compile(r"\t+|->|=>|→")


@dataclass(frozen=True)
class Glossary:
    """Each term, in lower case, with its replacement. A term that must stay has none."""

    entries: tuple[tuple[Words, Words], ...] = ()

    @classmethod
    def read(cls, path: str | Path) -> Glossary:
        entries = {}
        for number, line in enumerate(read_lines(path), 1):
            if not line.strip() or line.lstrip().startswith("#"):
                continue
            sides = [tuple(t.word for t in tokenize(side)) for side in _ARROW.split(line.strip())]
            if len(sides) > 2 or not all(sides):
                raise WikidSimpleError(
                    f"{path} line {number}: expected a term, or term -> replacement"
                )
            entries[tuple(word.lower() for word in sides[0])] = sides[1] if sides[1:] else ()
        return cls(tuple(sorted(entries.items(), key=lambda entry: -len(entry[0]))))

    def matches(self, sentence: Sentence) -> Iterator[tuple[range, Words, Words]]:
        """Where each term stands, with the term and its replacement as inflected there."""
        taken: set[int] = set()
        present = set(sentence.words)
        for term, replacement in self.entries:
            for tag, spelling in _spellings(term):
                for found in sentence.find(spelling) if spelling[0] in present else ():
                    inflected = found[-1] if tag == "NNS" else found[0]
                    if tag in ("", sentence.tag(inflected)) and taken.isdisjoint(found):
                        taken.update(found)
                        yield found, term, _inflect(replacement, tag)


def _spellings(term: Words) -> Iterator[tuple[str, Words]]:
    yield "", term
    yield from (("NNS", (*term[:-1], form)) for form in forms(term[-1], "NNS"))
    for tag in VERB_TAGS[2:]:
        yield from ((tag, (form, *term[1:])) for form in forms(term[0], tag))


def _inflect(words: Words, tag: str) -> Words:
    if not words or not tag:
        return words
    at = len(words) - 1 if tag == "NNS" else 0
    return (*words[:at], (*forms(words[at], tag), words[at])[0], *words[at + 1 :])


def apply_glossary(sentence: Sentence, glossary: Glossary) -> list[Rewrite]:
    """Mark the glossary's terms in the sentence, and return its replacements."""
    matches = list(glossary.matches(sentence))
    sentence.terms = frozenset(at for found, _, _ in matches for at in found)
    # In a sentence that is all capitals, they mark no name.
    names = (
        sentence.names if any(t.word.islower() for t in list(sentence.tags.values())[1:]) else ()
    )
    return [
        Rewrite(
            "substitution",
            "glossary",
            found.start,
            found.stop,
            replacement,
            detail=f"{' '.join(term)} -> {' '.join(replacement)}",
        )
        for found, term, replacement in matches
        if replacement and sentence.quoted.isdisjoint(found)
        if not (found.start in names and found.start - 1 in names)
        if not (found.stop - 1 in names and found.stop in names)
    ]
