"""Rebuild the embedded model from the corpora: python -m scripts.build_model"""

from __future__ import annotations

import argparse
import tempfile
from pathlib import Path

from scripts.data import DATA, WORKERS
from scripts.guarded_presets import tuned_presets
from scripts.thesis_preset import tuned_thesis
from wikidsimple.model import EMBEDDED_MODEL, write_model
from wikidsimple.training.corpus import ParsedPair, parse_pairs
from wikidsimple.training.pair_files import read_pairs
from wikidsimple.training.train import LEAST_COUNTS, learn

PAIR_FILES = {"wikipedia-tokenized.tsv": "tokens", "wikipedia-plain.tsv": "text"}
SOURCES = "English and Simple English Wikipedia, CC BY-SA; see docs/model.md"


def wikipedia_pairs() -> list[ParsedPair]:
    return [
        pair
        for name, format in PAIR_FILES.items()
        for pair in parse_pairs(read_pairs(str(DATA / "corpus" / name), format), format, WORKERS)
    ]


def build(folder: Path) -> None:
    files, record = learn(wikipedia_pairs(), LEAST_COUNTS, 0, WORKERS)
    training = {**record, "data": SOURCES}
    with tempfile.TemporaryDirectory() as scratch:
        model = write_model(Path(scratch) / "model", files, {}, training)
        presets = {**tuned_presets(model), "thesis": tuned_thesis(model)}
    write_model(folder, files, presets, training)


if __name__ == "__main__":
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("--folder", type=Path, default=EMBEDDED_MODEL)
    build(arguments.parse_args().folder)
