"""Score the embedded parser on gold trees: python -m scripts.parser.score FILE.ptb

Brackets ignore punctuation, function tags, NML and the root, and PRT counts as ADVP.
"""

from __future__ import annotations

import argparse
import time
from collections import Counter
from itertools import accumulate
from pathlib import Path

from wikidsimple.parsing.parser import embedded_parser
from wikidsimple.parsing.penn import read_trees, split_label
from wikidsimple.parsing.spans import Bracketing, to_bracketing
from wikidsimple.text.files import read_lines

PUNCTUATION = {",", ".", ":", "``", "''"}


def brackets(bracketing: Bracketing, gold_tags: list[str]) -> Counter[tuple[int, int, str, str]]:
    posts = [0, *accumulate(tag not in PUNCTUATION for tag in gold_tags)]
    return Counter(
        (posts[start], posts[end], "ADVP" if category == "PRT" else category, function)
        for (start, end), chain in bracketing.chains.items()
        for category, function in map(split_label, chain)
        if posts[start] < posts[end] and category != "NML"
    )


def score(path: Path) -> dict[str, float]:
    parser = embedded_parser()
    golds = [to_bracketing(tree) for tree in read_trees(read_lines(path), str(path))]
    started = time.perf_counter()
    trees = [parser.parse(gold.words) for gold in golds]
    seconds = time.perf_counter() - started
    total = matched = with_function = tags = 0
    for gold, guess in zip(golds, map(to_bracketing, trees), strict=True):
        wanted, found = brackets(gold, gold.tags), brackets(guess, gold.tags)
        total += wanted.total() + found.total()
        with_function += (wanted & found).total()
        plain = [Counter(bracket[:3] for bracket in side.elements()) for side in (wanted, found)]
        matched += (plain[0] & plain[1]).total()
        tags += sum(a == b for a, b in zip(gold.tags, guess.tags, strict=True))
    return {
        "bracket F1": 200 * matched / total,
        "bracket F1 with function tags": 200 * with_function / total,
        "tag accuracy": 100 * tags / sum(len(gold.tags) for gold in golds),
        "sentences a second": len(golds) / seconds,
    }


if __name__ == "__main__":
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("trees", type=Path)
    for name, value in score(arguments.parse_args().trees).items():
        print(f"{name}: {value:.2f}")
