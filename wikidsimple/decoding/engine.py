"""One passage's way through a preset: tokens, tree, forest, candidates, choice, edits, text."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from wikidsimple.decoding.candidates import Candidates
from wikidsimple.decoding.edits import edits_of, text_of
from wikidsimple.decoding.loading import load_decoder
from wikidsimple.decoding.pieces import Piece
from wikidsimple.errors import WikidSimpleError
from wikidsimple.model import Model
from wikidsimple.parsing.passages import Passage, read_passage
from wikidsimple.presets import Preset
from wikidsimple.results import Candidate, Simplification
from wikidsimple.rewrites.glossary import Glossary

MAX_CANDIDATES = 100_000


def check_list_length(length: int) -> None:
    if not 0 <= length <= MAX_CANDIDATES:
        raise WikidSimpleError(f"a list holds up to {MAX_CANDIDATES:,} candidates, not {length:,}")


class Engine:
    """One preset of one model. Sent to a worker, it is loaded there once."""

    def __init__(self, model: Model, preset: Preset, glossary: Glossary | None = None) -> None:
        self.model, self.preset, self.glossary = model, preset, glossary
        self.decoder = load_decoder(model, preset, glossary)
        # About a second's work, which is what it costs to start a worker.
        self.batch = 128 if preset.decoder == "guarded" else 16

    def __reduce__(self) -> tuple[object, ...]:
        return _worker_engine, (self.model, self.preset, self.glossary)

    def candidates(self, passage: Passage, least: int = 0) -> Candidates:
        if not passage.tokens:
            features = np.zeros((1, len(self.preset.reranker.names)))
            return Candidates(features, lambda rows: [() for _ in rows])
        return self.decoder.candidates(passage, max(self.preset.k, least))

    def ranked(self, passage: Passage, count: int) -> list[tuple[Candidate, Sequence[Piece]]]:
        """Up to `count` candidates with their pieces, best first."""
        return list(islice(self._in_order(passage, count), count))

    def _in_order(
        self, passage: Passage, count: int
    ) -> Iterator[tuple[Candidate, Sequence[Piece]]]:
        candidates, reranker = self.candidates(passage, count), self.preset.reranker
        scores = reranker.scores(candidates.features)
        order = np.argsort(-scores, kind="stable").tolist()
        seen, start = set(), 0
        while rows := order[start : 2 * start + count]:
            start += len(rows)
            for row, pieces in zip(rows, candidates.pieces(rows), strict=True):
                text = text_of(passage, pieces)
                if text is not None and text not in seen:
                    seen.add(text)
                    values = zip(reranker.names, candidates.features[row].tolist(), strict=True)
                    yield Candidate(text, float(scores[row]), dict(values)), pieces

    def simplify(self, text: str, format: str, nbest: int = 0, masked: str = "") -> Simplification:
        passage = read_passage(text, format, masked)
        ranked = self.ranked(passage, max(nbest, 1))
        listed = tuple(candidate for candidate, _ in ranked[:nbest])
        best, pieces = ranked[0]
        edits = edits_of(passage, pieces)
        return Simplification(passage.source, best.text, edits, listed, passage.warnings)


_engines: list[Engine] = []


def _worker_engine(model: Model, preset: Preset, glossary: Glossary | None) -> Engine:
    if [(e.model, e.preset, e.glossary) for e in _engines] != [(model, preset, glossary)]:
        _engines[:] = [Engine(model, preset, glossary)]
    return _engines[0]


def texts_of(passage: Passage, candidates: Candidates, rows: Sequence[int]) -> dict[int, str]:
    """The output of each of these rows that leaves the markup whole."""
    texts = (text_of(passage, pieces) for pieces in candidates.pieces(rows))
    return {row: text for row, text in zip(rows, texts, strict=True) if text is not None}
