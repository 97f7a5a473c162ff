"""The simplifier: text, tokens, tree, forest, candidates, choice, edits, text."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import tee
from pathlib import Path
from typing import overload

import numpy as np

from wikidsimple.decoding.candidates import Candidates
from wikidsimple.decoding.edits import edits_of
from wikidsimple.decoding.loading import load_decoder
from wikidsimple.errors import WikidSimpleError
from wikidsimple.model import Model
from wikidsimple.parallel import Workers
from wikidsimple.parsing.nodes import annotate
from wikidsimple.parsing.passages import Passage, is_tokenized, read_passage
from wikidsimple.presets import DEFAULT_PRESET, Preset
from wikidsimple.results import Candidate, Edit, Simplification, apply_edits
from wikidsimple.rewrites.glossary import Glossary
from wikidsimple.text.sentences import sentence_spans

BATCH = 32


class Engine:
    """One preset of one model. Sent to a worker, it is loaded there once."""

    def __init__(self, model: Model, preset: Preset, glossary: Glossary | None = None) -> None:
        self.model, self.preset, self.glossary = model, preset, glossary
        self.decoder = load_decoder(model, preset, glossary)

    def __reduce__(self) -> tuple[object, ...]:
        return _worker_engine, (self.model, self.preset, self.glossary)

    def candidates(self, passage: Passage) -> Candidates:
        if not passage.tokens:
            features = np.zeros((1, len(self.preset.reranker.names)))
            return Candidates(features, lambda rows: [() for _ in rows])
        return self.decoder.candidates(annotate(passage.tree))

    def best_rows(self, candidates: Candidates, count: int) -> list[int]:
        scores = self.preset.reranker.scores(candidates.features)
        return [int(row) for row in np.argsort(-scores, kind="stable")[:count]]

    def simplify(self, text: str, format: str, nbest: int = 0) -> Simplification:
        passage = read_passage(text, format)
        candidates = self.candidates(passage)
        reranker = self.preset.reranker
        scores = reranker.scores(candidates.features)
        rows = self.best_rows(candidates, max(nbest, 1))
        edits = [edits_of(passage, pieces) for pieces in candidates.pieces(rows)]
        listed: dict[str, Candidate] = {}
        for row, row_edits in zip(rows, edits, strict=True):
            output = apply_edits(passage.source, row_edits)
            features = dict(zip(reranker.names, candidates.features[row].tolist(), strict=True))
            listed.setdefault(output, Candidate(output, float(scores[row]), features))
        best = tuple(listed.values())
        return Simplification(
            passage.source, best[0].text, edits[0], best[:nbest], passage.warnings
        )


_engines: list[Engine] = []


def _worker_engine(model: Model, preset: Preset, glossary: Glossary | None) -> Engine:
    if [(e.model, e.preset, e.glossary) for e in _engines] != [(model, preset, glossary)]:
        _engines[:] = [Engine(model, preset, glossary)]
    return _engines[0]


def texts_of(passage: Passage, candidates: Candidates, rows: Sequence[int]) -> list[str]:
    return [
        apply_edits(passage.source, edits_of(passage, pieces)) for pieces in candidates.pieces(rows)
    ]


class Simplifier:
    """Load it once with `Simplifier.load()`, and call it with a string or an iterable of them."""

    def __init__(self, engine: Engine) -> None:
        self._engine = engine

    @classmethod
    def load(
        cls,
        model: str | Path | None = None,
        *,
        preset: str | None = None,
        length: float | None = None,
        glossary: str | Path | None = None,
    ) -> Simplifier:
        """`model` is a folder made by `train` or `tune`; the default is the embedded model.

        `length` is the share of its tokens that a sentence should keep, and `glossary` a file of
        terms to keep and replacements to make.
        """
        opened = Model.open(model)
        settings = opened.preset(preset or DEFAULT_PRESET)
        if length is not None:
            settings = settings.with_length(length)
        return cls(Engine(opened, settings, None if glossary is None else Glossary.read(glossary)))

    @overload
    def __call__(  # type: ignore[overload-overlap]
        self,
        text: str,
        *,
        format: str = ...,
        nbest: int = ...,
        jobs: int | None = ...,
        progress: bool = ...,
    ) -> Simplification: ...

    @overload
    def __call__(
        self,
        text: Iterable[str],
        *,
        format: str = ...,
        nbest: int = ...,
        jobs: int | None = ...,
        progress: bool = ...,
    ) -> Iterator[Simplification]: ...

    def __call__(
        self,
        text: str | Iterable[str],
        *,
        format: str = "text",
        nbest: int = 0,
        jobs: int | None = 1,
        progress: bool = False,
    ) -> Simplification | Iterator[Simplification]:
        """Simplify a string, or lazily and in order each string of an iterable.

        A string is running prose (`text`), one line of it (`lines`), a line of Penn tokens
        (`tokens`) or a Penn tree (`ptb`). `jobs=None` uses every core.
        """
        is_tokenized(format)
        if nbest < 0:
            raise WikidSimpleError(f"nbest must not be negative, but it is {nbest}")
        work = partial(self._engine.simplify, format=format, nbest=nbest)
        run = partial(Workers(jobs, progress).map, work, title="Simplifying", batch=BATCH)
        texts = [text] if isinstance(text, str) else text
        results = _by_sentence(texts, run) if format == "text" else run(texts)
        if isinstance(text, str):
            (result,) = results
            return result
        return results


def _by_sentence(
    texts: Iterable[str], run: Callable[[Iterable[str]], Iterator[Simplification]]
) -> Iterator[Simplification]:
    """Simplify the sentences of all the texts as one stream, and put each text together again."""
    split = ((text, sentence_spans(text)) for text in texts)
    ahead, behind = tee(split)
    sentences = (text[start:end] for text, spans in ahead for start, end in spans)
    results = run(list(sentences) if isinstance(texts, Sequence) else sentences)
    for text, spans in behind:
        parts = tuple(next(results) for _ in spans)
        edits: list[Edit] = [
            replace(edit, start=edit.start + start, end=edit.end + start)
            for (start, _), part in zip(spans, parts, strict=True)
            for edit in part.edits
        ]
        warnings = tuple(warning for part in parts for warning in part.warnings)
        yield Simplification(text, apply_edits(text, edits), tuple(edits), (), warnings, parts)
    next(results, None)  # lets the workers and the progress bar finish
