"""Train a model on pairs of complex and simple sentences."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from rerank.kneser_ney import estimate_arpa
from wikidsimple.errors import WikidSimpleError
from wikidsimple.grammar.counting import count_rules, grammar_file
from wikidsimple.grammar.levels import LEVELS
from wikidsimple.grammar.word_alignment import align_words
from wikidsimple.model import (
    EDIT_COUNTS,
    GRAMMAR,
    LEARNT_WORDS,
    TAG_MODEL,
    WORD_MODEL,
    Model,
    check_destination,
    pack,
    write_model,
)
from wikidsimple.parallel import Workers
from wikidsimple.training.corpus import ParsedPair, parse_pairs
from wikidsimple.training.evidence import count_evidence
from wikidsimple.training.mining import mine_entries

LEAST_COUNTS = (3, 3, 3, 3)
_WORD_ORDER, _TAG_ORDER = 3, 5
_LARGE_CORPUS = 500_000  # tokens, above which the longest n-grams must be seen twice


def train(
    pairs: Iterable[tuple[str, str]],
    output: str | Path,
    *,
    format: str = "text",
    least_counts: Sequence[int] = LEAST_COUNTS,
    seed: int = 0,
    jobs: int | None = 1,
    progress: bool = False,
    cluster: str | None = None,
) -> Path:
    """Learn a model from (complex, simple) pairs, and write it to the folder `output`.

    `format` says what each side is: `text`, `tokens` or `ptb`. `least_counts` is how often each
    annotation level, from head word to plain, must have seen a fragment to use it. The model
    starts with the embedded model's weights. `cluster` is the address of a Dask scheduler.
    """
    if len(least_counts) != len(LEVELS) or min(least_counts) < 1:
        raise WikidSimpleError(
            f"least counts are {len(LEVELS)} numbers from 1 up, for {', '.join(LEVELS)}"
        )
    check_destination(Path(output))
    with Workers(jobs, progress).on(cluster) as workers:
        corpus = parse_pairs(pairs, format, workers)
        files, training = learn(corpus, least_counts, seed, workers)
    return write_model(Path(output), files, Model.open().presets, training).folder


def learn(
    corpus: Sequence[ParsedPair], least_counts: Sequence[int], seed: int, workers: Workers
) -> tuple[dict[str, bytes], Mapping[str, Any]]:
    """A model's packed files, and the record of their training."""
    links = align_words([(p.complex.words, p.simple.words) for p in corpus], seed, workers)
    tasks = [(p.complex.tree, p.simple.tree, each) for p, each in zip(corpus, links, strict=True)]
    trees = [pair.complex.tree for pair in corpus]
    grammar = grammar_file(count_rules(tasks, workers), trees, least_counts, workers)
    texts = [
        ([pair.simple.words for pair in corpus], _WORD_ORDER),
        ([pair.simple.tags for pair in corpus], _TAG_ORDER),
    ]
    words, tags = workers.map(_language_model, texts, "Estimating n-gram models", batch=1)
    files = {
        GRAMMAR: pack(grammar),
        WORD_MODEL: words,
        TAG_MODEL: tags,
        EDIT_COUNTS: pack(count_evidence(corpus, links, workers)),
        LEARNT_WORDS: pack(mine_entries(corpus, links)),
    }
    return files, {"pairs": len(corpus), "least_counts": list(least_counts), "seed": seed}


def _language_model(task: tuple[Sequence[Sequence[str]], int]) -> bytes:
    sentences, order = task
    is_large = sum(map(len, sentences)) > _LARGE_CORPUS
    least_counts = [1, 1, *[2] * (order - 2)] if is_large else []
    return pack(estimate_arpa(sentences, order, least_counts).encode())
