"""The plain-English lexicon: which words may replace which, and where. See docs/presets.md."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, lru_cache

from wikidsimple.errors import WikidSimpleError
from wikidsimple.rewrites.classes import LEXICON, words_in
from wikidsimple.rewrites.inflection import VERB_TAGS, forms, lemmas

FRAMES = {
    "verb": {"obj", "bare", "passive", "passive-to", "that", "to", "ing", "obj-to", "pred"}
    | {"modifier", "active"},
    "noun": {"compound", "singular", "plural", "fixed"},
    "adjective": {"attributive", "predicative", "first"},
    "adverb": {"opening", "verb", "final", "degree"},
    "phrase": {"opening", "inside", "preposition", "conjunction", "not-subject"},
}
_CONDITIONS = ("next", "prev", "with", "form")


@dataclass(frozen=True)
class Entry:
    """A condition is its name, whether it must hold or must not, and the words that satisfy it."""

    word_class: str
    complex: tuple[str, ...]
    simple: tuple[str, ...]
    frames: frozenset[str] = frozenset()
    conditions: tuple[tuple[str, bool, frozenset[str]], ...] = ()
    family: str = "plain word"
    is_loose: bool = False  # it may lose a shade of meaning

    def spellings(self) -> set[tuple[str, ...]]:
        """The complex side in each inflection."""
        first, *rest = self.complex
        if self.word_class == "verb":
            return {(form, *rest) for tag in VERB_TAGS for form in forms(first, tag)}
        if self.word_class == "noun" and "fixed" not in self.frames:
            plurals = forms(self.complex[-1], "NNS")
            return {self.complex, *((*self.complex[:-1], form) for form in plurals)}
        return {self.complex}


class Lexicon:
    """Entries by their first word. Longer ones come first, and then the order is as given."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self._by_first_word = defaultdict(list)
        for entry in entries:
            self._by_first_word[entry.complex[0]].append(entry)
        self.starting_with = lru_cache(maxsize=20_000)(self._starting_with)

    def _starting_with(self, word: str) -> list[tuple[list[str], Entry]]:
        """The entries, as they are spelt, that begin with this form of a word."""
        firsts = dict.fromkeys([word, *lemmas(word, "VERB"), *lemmas(word, "NOUN")])
        found = [
            (list(spelling), entry)
            for first in firsts
            for entry in self._by_first_word.get(first, ())
            for spelling in sorted(entry.spellings())
            if spelling[0] == word
        ]
        return sorted(found, key=lambda each: -len(each[0]))


def is_plain_word(word: str) -> bool:
    """Neither a name nor a number. No rule may bring in any other word."""
    letters = word.replace("-", "").replace("'", "")
    is_number = not words_in("number words").isdisjoint(word.split("-"))
    return word == "," or (letters.isalpha() and word.islower() and not is_number)


def read_entries(text: str, word_class: str, name: str, family: str) -> Iterator[Entry]:
    """Lines of: complex | simple | frames | conditions. A loose entry begins with ~."""
    for number, line in enumerate(text.splitlines(), 1):
        columns = [column.split() for column in line.lstrip("~").partition("#")[0].split("|")]
        if columns == [[]]:
            continue
        complex, simple, frames, conditions, *extra = columns + [[]] * 3
        parsed = [condition.partition("=") for condition in conditions]
        unknown = [frame for frame in frames if frame not in FRAMES[word_class]]
        unknown += [key for key, _, _ in parsed if key.removeprefix("not-") not in _CONDITIONS]
        unknown += [word for word in simple if not is_plain_word(word)]
        if unknown or any(extra) or not complex or not simple:
            cause = f"{unknown[0]!r} cannot stand here" if unknown else "expected complex | simple"
            raise WikidSimpleError(f"{name} line {number}: {cause}")
        tests = tuple(
            (key.removeprefix("not-"), not key.startswith("not-"), frozenset(values.split(",")))
            for key, _, values in parsed
        )
        sides = tuple(complex), tuple(simple)
        yield Entry(word_class, *sides, frozenset(frames), tests, family, line.startswith("~"))


@cache
def authored_entries() -> tuple[Entry, ...]:
    paths = {word_class: LEXICON / f"{word_class}s.txt" for word_class in FRAMES}
    return tuple(
        entry
        for word_class, path in paths.items()
        for entry in read_entries(
            path.read_text(encoding="utf-8"), word_class, path.name, f"plain {word_class}"
        )
    )
