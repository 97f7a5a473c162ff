"""Count how often the pairs' editors made each rewrite that the rules offer."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Sequence
from functools import cache

from wikidsimple.grammar.anchors import Link
from wikidsimple.parallel import Workers
from wikidsimple.parsing.nodes import read_annotated
from wikidsimple.rewrites.lexicon import Lexicon, authored_entries
from wikidsimple.rewrites.proposals import propose
from wikidsimple.rewrites.rewrite import Loss, Rewrite
from wikidsimple.rewrites.sentence import Sentence, sentences_of
from wikidsimple.training.corpus import ParsedPair

_LEAST_OFFERED = 3
_LEAST_LINKED = 0.4  # of a sentence's words; below it, the pair is not a rewrite of that sentence


def count_evidence(
    corpus: Sequence[ParsedPair], links: Sequence[Sequence[Link]], workers: Workers
) -> bytes:
    """JSON that maps each context to [times offered, times made]."""
    tasks = [
        (pair.complex.tree, pair.simple.words, each)
        for pair, each in zip(corpus, links, strict=True)
        if pair.complex.words != pair.simple.words
    ]
    offered: Counter[str] = Counter()
    made: Counter[str] = Counter()
    for observations in workers.map(_observe, tasks, "Counting edits", batch=500):
        for contexts, was_made in observations:
            offered.update(contexts)
            made.update(contexts if was_made else ())
    counts = {key: (count, made[key]) for key, count in offered.items() if count >= _LEAST_OFFERED}
    return json.dumps(counts, sort_keys=True, separators=(",", ":")).encode()


@cache
def _lexicon() -> Lexicon:
    return Lexicon(authored_entries())


def _observe(task: tuple[str, Sequence[str], Sequence[Link]]) -> list[tuple[tuple[str, ...], bool]]:
    tree, simple, links = task
    partner = dict(links)
    observations = []
    for sentence in sentences_of(read_annotated(tree)):
        if sum(at in partner for at in sentence.tags) >= _LEAST_LINKED * len(sentence.tags):
            for rewrite in propose(sentence, _lexicon(), Loss.DETAIL):
                was_made = _was_made(rewrite, sentence, simple, partner)
                observations.append((rewrite.contexts, was_made))
    return observations


def _was_made(
    rewrite: Rewrite, sentence: Sentence, simple: Sequence[str], partner: dict[int, int]
) -> bool:
    words = [at for at in rewrite.consumed if sentence.word(at)[0].isalnum()]
    if rewrite.kind == "deletion":
        return sum(at in partner for at in words) <= len(words) / 4
    if rewrite.kind == "substitution":
        new = [item for item in rewrite.output if isinstance(item, str)]
        lost = [sentence.word(at) for at in words if at not in rewrite.output]
        gained = all(simple.count(word) > sentence.words.count(word) for word in new[:1])
        return gained and all(simple.count(w) < sentence.words.count(w) for w in lost[:1])
    inside = [partner[at] for at in range(rewrite.start - 3, rewrite.end + 3) if at in partner]
    if rewrite.kind == "split":
        return bool(inside) and "." in simple[min(inside) : max(inside)]
    return inside != sorted(inside)
