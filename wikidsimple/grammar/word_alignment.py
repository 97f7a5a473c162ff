"""Word alignment: identical words, and then the links on which eflomal agrees in both directions.

See Östling and Tiedemann, "Efficient Word Alignment with Markov Chain Monte Carlo".
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from wikidsimple.grammar.anchors import Link, anchor, complete
from wikidsimple.parallel import Workers

Words = Sequence[str]
_ITERATIONS = (8, 8, 16)  # IBM 1, HMM, fertility


def align_words(
    pairs: Sequence[tuple[Words, Words]], seed: int, workers: Workers
) -> list[list[Link]]:
    changed = [pair for pair in pairs if pair[0] != pair[1]]
    directions = [(changed, seed), ([pair[::-1] for pair in changed], seed)]
    forward, backward = workers.map(_best_sources, directions, "Aligning words", batch=1)
    agreed = (
        [(i, j) for j, i in enumerate(sources) if 0 <= i < len(targets) and targets[i] == j]
        for sources, targets in zip(forward, backward, strict=True)
    )
    tasks = [(pair, next(agreed) if pair[0] != pair[1] else []) for pair in pairs]
    return list(workers.map(_link, tasks, "Linking words", batch=2000))


def _link(task: tuple[tuple[Words, Words], list[Link]]) -> list[Link]:
    (complex, simple), proposed = task
    return complete(anchor(complex, simple), proposed, (len(complex), len(simple)))


def _best_sources(task: tuple[Sequence[tuple[Words, Words]], int]) -> list[list[int]]:
    """For each word on the second side, the position that it comes from on the first, or -1."""
    from thot.alignment import EflomalAlignmentModel

    pairs, seed = task
    if not pairs:
        return []
    model = EflomalAlignmentModel()
    model.seed, model.deterministic, model.num_samplers = seed, True, 1
    model.auto_iterations, model.emit_training_alignments = False, True
    model.set_iterations(*_ITERATIONS)
    for first, second in pairs:
        model.add_sentence_pair(first, second)
    model.start_training()
    for _ in range(model.scheduled_iterations):
        model.train()
    model.end_training()
    found = []
    for number in range(len(pairs)):
        matrix = model.get_training_alignment(number)[1].to_numpy()
        found.append(np.where(matrix.any(axis=0), matrix.argmax(axis=0), -1).tolist())
    return found
