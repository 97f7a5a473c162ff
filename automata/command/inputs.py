"""The files on the command line, and whether they can be combined."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from automata.errors import AutomataError
from automata.grammars import Grammar
from automata.semirings import Semiring
from automata.tiburon.detection import detect_type, read_as
from automata.transducers import Transducer
from automata.trees import Tree


class Input(NamedTuple):
    name: str
    kind: str
    content: list[Tree] | Grammar | Transducer


def load(path: str, encoding: str, semiring: Semiring) -> Input:
    name = "standard input" if path == "-" else path
    data = sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()
    try:
        text = data.decode(encoding)
    except UnicodeError as error:
        before = data[: getattr(error, "start", 0)].decode(encoding, "replace").split("\n")
        raise AutomataError(
            f"{name} line {len(before)}, column {len(before[-1]) + 1}: not valid {encoding};"
            " name the file's encoding with -e"
        ) from None
    kind = detect_type(text, name)
    if kind == "STRING":
        raise AutomataError(
            f"{name} holds strings, not trees: parsing a string, or applying a transducer"
            " backwards to one, is not supported"
        )
    content = read_as(kind, text, name, semiring)
    if not content:
        raise AutomataError(f"{name} is empty: expected trees, a grammar or a transducer")
    return Input(name, kind, content)


def check_sequence(inputs: Sequence[Input]) -> None:
    """Allow one file, trees and then transducers, or any mix of trees and tree grammars."""
    for before, after in pairwise(inputs):
        problem = None
        if not isinstance(after.content, Transducer):
            if isinstance(before.content, Transducer):
                problem = "applying a transducer backwards is not supported"
            elif "CFG" in (before.kind, after.kind):
                problem = "intersecting a CFG is not supported"
        elif isinstance(before.content, Grammar) or (
            before.kind == "TREE" and before is not inputs[0]
        ):
            problem = "applying a transducer to a grammar is not supported"
        elif before.kind == "XRS":
            problem = "a tree-to-string transducer must come last"
        elif isinstance(inputs[0].content, Transducer):
            problem = (
                "composing transducers is not supported; put trees first to apply them in turn"
            )
        if problem:
            pair = f"{before.name} ({before.kind}) and {after.name} ({after.kind})"
            raise AutomataError(f"{pair}: {problem}")


def batch_size(inputs: Sequence[Input]) -> int:
    """How many results there are. Batches go together line by line; a lone tree goes with all."""
    sizes = {name: len(content) for name, _, content in inputs if isinstance(content, list)}
    if len(set(sizes.values()) - {1}) > 1:
        listed = ", ".join(f"{name} has {size}" for name, size in sizes.items())
        raise AutomataError(f"batches must have equally many trees, but {listed}")
    return max(sizes.values(), default=1)
