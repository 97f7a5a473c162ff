"""The corpora that the scripts read. They are not distributed with the project."""

from __future__ import annotations

import os
from pathlib import Path

from wikidsimple.evaluation import by_sentence
from wikidsimple.parallel import Workers
from wikidsimple.text.files import read_lines

DATA = Path(os.environ.get("WIKIDSIMPLE_DATA", Path(__file__).parents[2] / "shared"))
WORKERS = Workers(jobs=None, progress=True)


def evaluation_files(name: str, split: str) -> list[Path]:
    """The sources, and then the references."""
    folder = DATA / "eval" / name
    return [folder / f"{split}.complex", *sorted(folder.glob(f"{split}.simple*"))]


def evaluation_set(name: str, split: str) -> tuple[list[str], list[list[str]]]:
    """The sources, and a list of references for each reference file."""
    sources, *references = map(read_lines, evaluation_files(name, split))
    return sources, references


def development_examples(name: str) -> list[tuple[str, tuple[str, ...]]]:
    sources, references = evaluation_set(name, "dev")
    return list(zip(sources, by_sentence(sources, references), strict=True))
