"""The benchmark's input files, cut from the corpora."""

from __future__ import annotations

import random
from collections.abc import Iterable
from pathlib import Path

from scripts.data import DATA, WORKERS
from wikidsimple.text.files import read_lines
from wikidsimple.training.corpus import parse_pairs
from wikidsimple.training.pair_files import read_pairs

CORPORA = [
    DATA / "corpus" / f"{name}.tsv"
    for name in ("wikipedia-tokenized", "wikipedia-plain", "wikisplit")
]


def write_lines(path: Path, lines: Iterable[str]) -> Path:
    path.write_text("".join(line + "\n" for line in lines), encoding="utf-8")
    return path


def raw_sentences(count: int) -> list[str]:
    """Untokenised Wikipedia sentences in a fixed random order."""
    sentences = [line.partition("\t")[0] for line in read_lines(CORPORA[1])]
    random.Random(0).shuffle(sentences)
    return sentences[:count]


def tree_pairs() -> list[str]:
    """All the pairs as trees with a tab between, in a fixed random order."""
    pairs = [pair for path in CORPORA for pair in read_pairs(str(path), "text")]
    rows = [f"{p.complex.tree}\t{p.simple.tree}" for p in parse_pairs(pairs, "text", WORKERS)]
    random.Random(0).shuffle(rows)
    return rows
