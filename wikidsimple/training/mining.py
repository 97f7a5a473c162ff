"""Find the replacements that a corpus makes consistently, as entries for the lexicon."""

from __future__ import annotations

import json
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from wikidsimple.grammar.anchors import Link
from wikidsimple.parsing.nodes import read_annotated
from wikidsimple.rewrites.classes import words_in
from wikidsimple.rewrites.frames import verb_frames
from wikidsimple.rewrites.inflection import lemma_of
from wikidsimple.rewrites.lexicon import FRAMES, is_plain_word
from wikidsimple.training.corpus import ParsedPair, Side

# Pairs are noisy and articles written by bots repeat themselves, so a replacement must be what
# editors mostly do with its word, and in sentences that differ.
_LEAST_COUNT = 5
_LEAST_RATE = 0.5
_LONGEST = 3
_CLASSES = {"VB": "verb", "NN": "noun", "JJ": "adjective", "RB": "adverb"}
_Key = tuple[str, tuple[str, ...], tuple[str, ...]]  # word class, complex side, simple side


def mine_entries(corpus: Sequence[ParsedPair], links: Sequence[Sequence[Link]]) -> bytes:
    """JSON that maps each word class to lines in the lexicon's format."""
    seen: dict[_Key, list[tuple[Side, range]]] = defaultdict(list)
    for pair, pair_links in zip(corpus, links, strict=True):
        for old, new in _replaced(pair, pair_links):
            if key := _key(pair, old, new):
                seen[key].append((pair.complex, old))
    frequent = {key: uses for key, uses in seen.items() if _variety(uses) >= _LEAST_COUNT}
    totals = _occurrences(corpus, {complex for _, complex, _ in frequent})
    lines: dict[str, list[str]] = defaultdict(list)
    for key, uses in sorted(frequent.items()):
        word_class, complex, simple = key
        if len(uses) > _LEAST_RATE * totals[complex]:
            frames = _verb_frames(uses) if word_class == "verb" else []
            if frames or word_class != "verb":
                lines[word_class].append(" | ".join(map(" ".join, (complex, simple, frames))))
    return json.dumps({name: "\n".join(each) for name, each in lines.items()}).encode()


def _replaced(pair: ParsedPair, links: Sequence[Link]) -> Iterator[tuple[range, range]]:
    """Short stretches that differ, between words that do not."""
    complex, simple = pair.complex.words, pair.simple.words
    same = [(i, j) for i, j in links if complex[i] == simple[j]]
    for (i, j), (next_i, next_j) in pairwise([(-1, -1), *same, (len(complex), len(simple))]):
        old, new = range(i + 1, next_i), range(j + 1, next_j)
        if 0 < len(old) <= _LONGEST and 0 < len(new) <= _LONGEST:
            # "An enormous" and "a big" differ in one word.
            skip = min(len(old), len(new)) > 1 and {complex[old[0]], simple[new[0]]} == {"a", "an"}
            yield old[skip:], new[skip:]


def _lemmas(side: Side, positions: range) -> tuple[str, ...]:
    """With the word that inflects in its base form: a verb at the start, or a noun at the end."""
    words = list(side.words[positions.start : positions.stop])
    if side.tags[positions[0]].startswith("VB"):
        words[0] = lemma_of(words[0], side.tags[positions[0]])
    elif side.tags[positions[-1]] == "NNS":
        words[-1] = lemma_of(words[-1], "NNS")
    return tuple(words)


def _word_class(side: Side, positions: range) -> str:
    tags = [side.tags[at] for at in positions]
    if any(tag.startswith("NNP") or tag in ("CD", "PRP", "PRP$", "MD") for tag in tags):
        return ""
    if tags[0].startswith("VB"):
        return "verb"
    return _CLASSES.get(tags[-1][:2], "phrase")


def _key(pair: ParsedPair, old: range, new: range) -> _Key | None:
    word_class, other = _word_class(pair.complex, old), _word_class(pair.simple, new)
    if (
        not word_class
        or not other
        or (word_class != other and {word_class, other} & {"verb", "noun"})
    ):
        return None
    complex, simple = _lemmas(pair.complex, old), _lemmas(pair.simple, new)
    guarded = words_in("negations", "hedges", "status words", "conditions", "ranking words")
    # A replacement that only adds or drops words adds or drops a fact.
    if set(complex) <= set(simple) or set(simple) <= set(complex):
        return None
    if all(is_plain_word(word) and word not in guarded for word in complex + simple):
        return word_class, complex, simple
    return None


def _variety(uses: Sequence[tuple[Side, range]]) -> int:
    """In how many different surroundings a replacement was made."""
    return len(
        {
            (s.words[max(at.start - 2, 0) : at.start], s.words[at.stop : at.stop + 2])
            for s, at in uses
        }
    )


def _occurrences(
    corpus: Sequence[ParsedPair], wanted: set[tuple[str, ...]]
) -> Counter[tuple[str, ...]]:
    firsts = {words[0] for words in wanted}
    totals: Counter[tuple[str, ...]] = Counter()
    tokens = {token for side, _ in corpus for token in zip(side.words, side.tags, strict=True)}
    openers = {token for token in tokens if token[0] in firsts or lemma_of(*token) in firsts}
    for side, _ in corpus:
        for start, token in enumerate(zip(side.words, side.tags, strict=True)):
            if token in openers:
                ends = range(start + 1, min(start + _LONGEST, len(side.words)) + 1)
                totals.update(wanted.intersection(_lemmas(side, range(start, end)) for end in ends))
    return totals


def _verb_frames(uses: Sequence[tuple[Side, range]]) -> list[str]:
    counts: Counter[str] = Counter()
    for side, positions in uses:
        counts.update(verb_frames(read_annotated(side.tree).tagged()[positions.start]))
    return sorted(frame for frame in FRAMES["verb"] - {"active"} if counts[frame] >= 2)
