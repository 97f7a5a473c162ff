"""Phrase pairs and their scores: Koehn, Och and Marcu, "Statistical Phrase-Based Translation".

A phrase may also translate to nothing, as in Coster and Kauchak, "Learning to Simplify Sentences
Using Wikipedia".
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from math import log
from statistics import fmean

from wikidsimple.baselines.moses_del import LONGEST_PHRASE
from wikidsimple.grammar.anchors import Link
from wikidsimple.parallel import Workers, shards

Words = Sequence[str]
AlignedPair = tuple[Words, Words, Sequence[Link]]
_NULL = ""


def phrase_pairs(links: Sequence[Link], sizes: Link) -> Iterator[tuple[range, range]]:
    """The pairs of spans that hold a link and that no link leaves, and unlinked complex spans."""
    forward: list[list[int]] = [[] for _ in range(sizes[0])]
    backward: list[list[int]] = [[] for _ in range(sizes[1])]
    for i, j in links:
        forward[i].append(j)
        backward[j].append(i)
    for start in range(sizes[0]):
        reached: list[int] = []
        for end in range(start + 1, min(start + LONGEST_PHRASE, sizes[0]) + 1):
            reached += forward[end - 1]
            if not reached:
                yield range(start, end), range(0)
                continue
            low, high = min(reached), max(reached) + 1
            if high - low > LONGEST_PHRASE:
                break
            if sum(map(len, backward[low:high])) == len(reached):
                yield from ((range(start, end), span) for span in _widened(low, high, backward))


def _widened(low: int, high: int, linked: Sequence[Sequence[int]]) -> Iterator[range]:
    """A span with each number of the unlinked words on either side of it."""
    for start in range(low, max(high - LONGEST_PHRASE, 0) - 1, -1):
        if start < low and linked[start]:
            break
        for end in range(high, min(start + LONGEST_PHRASE, len(linked)) + 1):
            if end > high and linked[end - 1]:
                break
            yield range(start, end)


class _WordTable:
    """w(word | given), from the links. An unlinked word is linked to nothing, on either side."""

    def __init__(self, counts: Mapping[tuple[str, str], int]) -> None:
        self._counts = counts
        self._totals: Counter[str] = Counter()
        for (given, _), count in counts.items():
            self._totals[given] += count

    def log_weight(self, given: Words, words: Words, links: Sequence[Link]) -> float:
        if not words:
            return sum(log(self._probability(each, _NULL)) for each in given)
        sources = ([given[i] for i, j in links if j == at] or [_NULL] for at in range(len(words)))
        return sum(
            log(fmean([self._probability(each, word) for each in source]))
            for word, source in zip(words, sources, strict=True)
        )

    def _probability(self, given: str, word: str) -> float:
        return self._counts[given, word] / self._totals[given]


def _word_pairs(complex: Words, simple: Words, links: Sequence[Link]) -> Iterator[tuple[str, str]]:
    left, right = {i for i, _ in links}, {j for _, j in links}
    yield from ((complex[i], simple[j]) for i, j in links)
    yield from ((word, _NULL) for i, word in enumerate(complex) if i not in left)
    yield from ((_NULL, word) for j, word in enumerate(simple) if j not in right)


def _count(pairs: Sequence[AlignedPair]) -> Counter[str]:
    """Each phrase pair and its links, joined by tabs. A link is two digits."""
    events = []
    for complex, simple, links in pairs:
        partners = defaultdict(list)
        for i, j in links:
            partners[i].append(j)
        for old, new in phrase_pairs(links, (len(complex), len(simple))):
            inside = " ".join([f"{i - old.start}{j - new.start}" for i in old for j in partners[i]])
            sides = complex[old.start : old.stop], simple[new.start : new.stop]
            events.append("\t".join((*map(" ".join, sides), inside)))
    return Counter(events)


def phrase_file(
    pairs: Sequence[AlignedPair], spellings: Mapping[str, str], least_count: int, workers: Workers
) -> bytes:
    """A line for each pair: both phrases and four log probabilities, with tabs between.

    A pair that is left out for being rare still counts in the totals of the others.
    """
    events: Counter[str] = Counter()
    for found in workers.map(_count, shards(pairs, 1000), "Extracting phrases", batch=1):
        events.update(found)
    # Each pair that is kept, with its commonest links.
    ranked = sorted((count, event) for event, count in events.items() if count >= least_count)
    kept = {(old, new): links for old, new, links in (event.split("\t") for _, event in ranked)}
    counts = dict.fromkeys(kept, 0)
    complex_totals, simple_totals = ({pair[side]: 0 for pair in kept} for side in (0, 1))
    for event, count in events.items():
        old, new, _ = event.split("\t")
        if old in complex_totals:
            complex_totals[old] += count
        if new in simple_totals:
            simple_totals[new] += count
        if (old, new) in counts:
            counts[old, new] += count

    word_counts = Counter(words for pair in pairs for words in _word_pairs(*pair))
    forward = _WordTable(word_counts)
    backward = _WordTable({(new, old): count for (old, new), count in word_counts.items()})
    lines = []
    for (old, new), digits in sorted(kept.items()):
        complex, simple = old.split(), new.split()
        links = [(int(link[0]), int(link[1])) for link in digits.split()]
        scores = (
            log(counts[old, new] / complex_totals[old]),
            log(counts[old, new] / simple_totals[new]),
            forward.log_weight(complex, simple, links),
            backward.log_weight(simple, complex, [(j, i) for i, j in links]),
        )
        spelled = " ".join(spellings.get(word, word) for word in simple)
        lines.append("\t".join([old, spelled, *(f"{score:.4f}" for score in scores)]) + "\n")
    return "".join(lines).encode()


def usual_spellings(sentences: Iterable[Words]) -> dict[str, str]:
    """Each lower-case word as it is most often written, the starts of sentences aside."""
    counts = Counter(
        word
        for words in sentences
        for before, word in pairwise(words)
        if before not in (".", "!", "?", "``")
    )
    return {word.lower(): word for word, _ in reversed(counts.most_common())}
