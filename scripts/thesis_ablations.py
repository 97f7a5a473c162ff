"""What each part of the thesis preset adds on kauchak/dev: python -m scripts.thesis_ablations

Every row is tuned anew, under the same least share of changed sentences as the preset.
"""

from __future__ import annotations

import argparse
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np

from rerank.candidates import CandidateList
from rerank.loglinear import LogLinear
from scripts.build_model import wikipedia_pairs
from scripts.data import WORKERS
from scripts.thesis_preset import BLEU, UNTUNED, climb, development_lists
from wikidsimple.grammar.counting import count_rules, grammar_file
from wikidsimple.grammar.levels import LEVELS
from wikidsimple.grammar.word_alignment import align_words
from wikidsimple.model import GRAMMAR, TAG_MODEL, WORD_MODEL, Model, pack, write_model
from wikidsimple.training.tune import chosen_totals

# Shorter lists than the preset's, as every row decodes the whole set again.
PRESET = replace(UNTUNED, k=1000)


def report(name: str, lists: list[CandidateList], without: tuple[str, ...] = ()) -> None:
    weights = {key: 0 if key in without else w for key, w in PRESET.reranker.weights.items()}
    if "length" in without:
        lists = [replace(each, features=each.features[:, :-1]) for each in lists]
    start = LogLinear(weights, {} if "length" in without else PRESET.reranker.exponents)
    totals = chosen_totals(lists, climb(lists, start, tuple(set(without) - {"length"})))
    gain = BLEU.score(totals) - BLEU.score(np.sum([each.statistics[0] for each in lists], axis=0))
    print(f"| {name} | {gain:+.2f} | {totals[-2] / totals[-1]:.0%} |", flush=True)


def levels_and_features(model: Model) -> None:
    for first in reversed(range(len(LEVELS))):
        lists = development_lists(model, replace(PRESET, levels=LEVELS[first:]))
        report(f"levels from {LEVELS[first]}", lists)
    report("rules alone", lists, ("words", "tags", "length"))
    for name in ("words", "tags", "length"):
        report(f"without {name}", lists, (name,))


def least_counts(model: Model, counts: list[int]) -> None:
    corpus = wikipedia_pairs()
    links = align_words([(pair.complex.words, pair.simple.words) for pair in corpus], 0, WORKERS)
    pairs = [(p.complex.tree, p.simple.tree, each) for p, each in zip(corpus, links, strict=True)]
    events = count_rules(pairs, WORKERS)
    files = {name: model.packed(name) for name in (WORD_MODEL, TAG_MODEL)}
    for count in counts:
        grammar = grammar_file(events, [pair[0] for pair in pairs], [count] * 4, WORKERS)
        files[GRAMMAR] = pack(grammar)
        with tempfile.TemporaryDirectory() as scratch:
            trial = write_model(Path(scratch) / "model", files, {}, {})
            name = f"least count {count} ({len(files[GRAMMAR]) / 1e6:.1f} MB)"
            report(name, development_lists(trial, PRESET))


if __name__ == "__main__":
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("--least-counts", type=int, nargs="*", default=[1, 10])
    counts = arguments.parse_args().least_counts
    levels_and_features(Model.open())
    least_counts(Model.open(), counts)
