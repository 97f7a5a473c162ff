"""Train a model on pairs of complex and simple sentences."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from wikidsimple.baselines.systems import BASELINES
from wikidsimple.baselines.training import learn_baseline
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
from wikidsimple.training.language_models import TAG_ORDER, WORD_ORDER, packed_language_model
from wikidsimple.training.mining import mine_entries

LEAST_COUNTS = (3, 3, 3, 3)
SYSTEMS = ("wikidsimple", *BASELINES)


def train(
    pairs: Iterable[tuple[str, str]],
    output: str | Path,
    *,
    format: str = "text",
    system: str = "wikidsimple",
    least_counts: Sequence[int] = LEAST_COUNTS,
    seed: int = 0,
    jobs: int | None = 1,
    progress: bool = False,
    cluster: str | None = None,
) -> Path:
    """Learn a model from (complex, simple) pairs, and write it to the folder `output`.

    `format` says what each side is: `text`, `tokens` or `ptb`. `system` is `wikidsimple`, whose
    model starts with the embedded one's weights, or `km`, `lexicalized-km` or `moses-del`.
    `least_counts` is how often each annotation level, from head word to plain, must have seen a
    fragment to use it. `cluster` is the address of a Dask scheduler.
    """
    if system not in SYSTEMS:
        raise WikidSimpleError(f"unknown system {system!r}; choose from {', '.join(SYSTEMS)}")
    if system in BASELINES and tuple(least_counts) != LEAST_COUNTS:
        raise WikidSimpleError(f"least counts are for the system wikidsimple, and not for {system}")
    if len(least_counts) != len(LEVELS) or min(least_counts) < 1:
        raise WikidSimpleError(
            f"least counts are {len(LEVELS)} numbers from 1 up, for {', '.join(LEVELS)}"
        )
    check_destination(Path(output))
    with Workers(jobs, progress).on(cluster) as workers:
        corpus = parse_pairs(pairs, format, workers, is_flat=system == "moses-del")
        return train_parsed(corpus, Path(output), system, workers, least_counts, seed).folder


def train_parsed(
    corpus: Sequence[ParsedPair],
    output: Path,
    system: str,
    workers: Workers,
    least_counts: Sequence[int] = LEAST_COUNTS,
    seed: int = 0,
) -> Model:
    if system in BASELINES:
        files = learn_baseline(system, corpus, seed, workers)
        record = {"system": system, "pairs": len(corpus), "seed": seed}
        return write_model(output, files, {system: BASELINES[system]}, record)
    files, training = learn(corpus, least_counts, seed, workers)
    return write_model(output, files, Model.open().presets, training)


def learn(
    corpus: Sequence[ParsedPair], least_counts: Sequence[int], seed: int, workers: Workers
) -> tuple[dict[str, bytes], Mapping[str, Any]]:
    """A model's packed files, and the record of their training."""
    links = align_words([(p.complex.words, p.simple.words) for p in corpus], seed, workers)
    tasks = [(p.complex.tree, p.simple.tree, each) for p, each in zip(corpus, links, strict=True)]
    trees = [pair.complex.tree for pair in corpus]
    grammar = grammar_file(count_rules(tasks, workers), trees, least_counts, workers)
    texts = [
        ([pair.simple.words for pair in corpus], WORD_ORDER),
        ([pair.simple.tags for pair in corpus], TAG_ORDER),
    ]
    words, tags = workers.map(packed_language_model, texts, "Estimating n-gram models", batch=1)
    files = {
        GRAMMAR: pack(grammar),
        WORD_MODEL: words,
        TAG_MODEL: tags,
        EDIT_COUNTS: pack(count_evidence(corpus, links, workers)),
        LEARNT_WORDS: pack(mine_entries(corpus, links)),
    }
    return files, {"pairs": len(corpus), "least_counts": list(least_counts), "seed": seed}
