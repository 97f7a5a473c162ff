"""The library's front door."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import overload

from wikidsimple.decoding.engine import Engine, check_list_length
from wikidsimple.decoding.streams import PROSE_FORMATS, joined, simplify_parts
from wikidsimple.model import Model
from wikidsimple.parallel import Workers
from wikidsimple.parsing.passages import is_tokenized
from wikidsimple.results import Simplification
from wikidsimple.rewrites.glossary import Glossary
from wikidsimple.text.documents import Unit, lines_with_endings


def load_engine(
    model: str | Path | None, preset: str | None, length: float | None, glossary: str | Path | None
) -> Engine:
    opened = Model.open(model)
    settings = opened.preset(preset)
    if length is not None:
        settings = settings.with_length(length)
    return Engine(opened, settings, None if glossary is None else Glossary.read(glossary))


class Simplifier:
    """Load it once with `Simplifier.load()`, and call it with a string or an iterable of them.

    Threads may share one.
    """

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
        return cls(load_engine(model, preset, length, glossary))

    @overload
    def __call__(  # type: ignore[overload-overlap]
        self,
        text: str,
        *,
        format: str = ...,
        nbest: int = ...,
        jobs: int | None = ...,
        progress: bool = ...,
        cluster: str | None = ...,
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
        cluster: str | None = ...,
    ) -> Iterator[Simplification]: ...

    def __call__(
        self,
        text: str | Iterable[str],
        *,
        format: str = "text",
        nbest: int = 0,
        jobs: int | None = 1,
        progress: bool = False,
        cluster: str | None = None,
    ) -> Simplification | Iterator[Simplification]:
        """Simplify a string, or lazily and in order each string of an iterable.

        A string is running prose (`text`, `markdown`), a line of it (`lines`), a line of Penn
        tokens (`tokens`) or a Penn tree (`ptb`). `jobs=None` uses every core, and `cluster`
        is the address of a Dask scheduler.
        """
        is_tokenized(format)
        check_list_length(nbest)
        parts = _parts([text] if isinstance(text, str) else text, format)
        local = Workers(jobs, progress)

        def simplified() -> Iterator[str | Simplification | None]:
            with local.on(cluster) as workers:
                yield from simplify_parts(self._engine, parts, format, nbest, workers)

        results = _results(simplified(), format)
        if isinstance(text, str):
            (result,) = results
            return result
        return results


def _parts(texts: Iterable[str], format: str) -> Iterator[str | Unit | None]:
    """The parts of all the texts as one stream. None marks the end of each."""
    for text in texts:
        if not isinstance(text, str):
            raise TypeError(f"expected a string, not {type(text).__name__}")
        if format in PROSE_FORMATS:
            yield from PROSE_FORMATS[format](lines_with_endings(text))
            yield None
        else:
            yield Unit(text)


def _results(parts: Iterable[str | Simplification | None], format: str) -> Iterator[Simplification]:
    held: list[str | Simplification] = []
    for part in parts:
        if part is None:
            yield joined(held)
            held = []
        elif format in PROSE_FORMATS or isinstance(part, str):
            held.append(part)
        else:
            yield part
