"""Training pairs as trees."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Iterable
from typing import NamedTuple

from wikidsimple.errors import WikidSimpleError
from wikidsimple.parallel import Workers
from wikidsimple.parsing.parser import MAX_WORDS
from wikidsimple.parsing.passages import flat_tree, tokens_of
from wikidsimple.parsing.penn import as_one_tree, tagged_words, write_tree
from wikidsimple.training.parse_cache import parse_all


class Side(NamedTuple):
    """`tree` is in Penn brackets, which take far less memory than nodes. Words are lower case."""

    tree: str
    words: tuple[str, ...]
    tags: tuple[str, ...]


class ParsedPair(NamedTuple):
    complex: Side
    simple: Side


def parse_pairs(
    pairs: Iterable[tuple[str, str]], format: str, workers: Workers, is_flat: bool = False
) -> list[ParsedPair]:
    """With `is_flat`, for a system that reads only words, nothing is parsed."""
    sides = []
    for number, pair in enumerate(pairs, 1):
        if isinstance(pair, str) or len(pair) != 2 or not all(side.strip() for side in pair):
            raise WikidSimpleError(f"pair {number}: expected a complex and a simple sentence")
        sides += [(side, format, number) for side in pair]
    trees = list(workers.map(_normalised, sides, "Reading pairs", batch=5000))
    if format != "ptb":
        trees = list(map(_flat, trees)) if is_flat else parse_all(trees, workers)
    parsed = [_side(tree) for tree in trees]
    corpus = [
        ParsedPair(*pair)
        for pair in zip(parsed[::2], parsed[1::2], strict=True)
        if all(len(side.words) <= MAX_WORDS for side in pair)
    ]
    if not corpus:
        raise WikidSimpleError(f"there are no pairs of up to {MAX_WORDS} tokens a side to train on")
    if skipped := len(parsed) // 2 - len(corpus):
        warnings.warn(
            f"{skipped} pairs with over {MAX_WORDS} tokens a side are left out", stacklevel=3
        )
    return corpus


def _normalised(task: tuple[str, str, int]) -> str:
    """A side as one Penn tree if it is given as trees, or else as Penn tokens."""
    side, format, number = task
    if format == "ptb":
        return as_one_tree(side, f"pair {number},")
    return " ".join(token.word for token in tokens_of(side, format))


def _flat(line: str) -> str:
    return write_tree(flat_tree(line.split(" ")))


def _side(tree: str) -> Side:
    tagged = tagged_words(tree)
    words = tuple(sys.intern(word.lower()) for _, word in tagged)
    return Side(tree, words, tuple(sys.intern(tag) for tag, _ in tagged))
