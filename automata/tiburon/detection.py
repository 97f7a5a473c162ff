"""What type a file is, and reading a file of any type."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, takewhile

from automata.grammars import Grammar
from automata.semirings import REAL, Semiring
from automata.tiburon.lexer import PLAIN, TRANSDUCER, Line, declared_type, lines
from automata.tiburon.reading import read_grammar, read_transducer, read_trees
from automata.transducers import Transducer
from automata.trees import Tree

_ARROW = ("", "", "", "->")


def read(
    text: str, name: str = "<text>", semiring: Semiring = REAL
) -> list[Tree] | Grammar | Transducer:
    """Whatever the text holds, by its declared or detected type."""
    return read_as(detect_type(text, name), text, name, semiring)


def read_as(
    kind: str, text: str, name: str, semiring: Semiring
) -> list[Tree] | Grammar | Transducer:
    if kind in ("RTG", "CFG"):
        return read_grammar(text, name, semiring, strings=kind == "CFG")
    if kind in ("XR", "XRS"):
        return read_transducer(text, name, semiring, strings=kind == "XRS")
    return read_trees(text, name, semiring)


def detect_type(text: str, name: str = "<text>") -> str:
    """TREE, STRING, RTG, CFG, XR or XRS. The first line that tells two types apart decides.

    If none does, transducers go before grammars and trees before strings, as in Tiburon.

    >>> detect_type("q\\nq -> a q"), detect_type("q\\nq.a -> b"), detect_type("A(b)")
    ('CFG', 'XR', 'TREE')
    """
    if declared := declared_type(text):
        return declared

    def content() -> Iterator[Line]:
        return lines(text, name, "", PLAIN)

    if "->" not in text or not any(_ARROW in line.tokens for line in content()):
        first = next(content(), None)
        return "STRING" if first and all(token[0] for token in first.tokens[:2]) else "TREE"
    if _is_transducer(content()):
        return "XRS" if _has_strings(lines(text, name, "", TRANSDUCER)) else "XR"
    return "CFG" if _has_strings(content()) else "RTG"


def _is_transducer(source: Iterator[Line]) -> bool:
    start = next(source)
    if _ARROW in start.tokens:  # the reader will say that the start state is missing
        source = chain([start], source)
    elif not TRANSDUCER.symbol.fullmatch(start.tokens[0][0]):
        return False
    for line in source:
        if TRANSDUCER.token.findall(line.text)[0][1] != ".":
            return False
        if line.tokens[1] != _ARROW:  # otherwise "q.a" could be a state of a grammar
            break
    return True


def _has_strings(source: Iterator[Line]) -> bool:
    for line in source:
        if _ARROW not in line.tokens:
            continue
        right = line.tokens[line.tokens.index(_ARROW) + 1 :]
        if any(mark == "(" for *_, mark in right):
            return False
        symbols = takewhile(lambda token: token[0], right)
        if sum(joiner != "." for _, joiner, _, _ in symbols) > 1:  # "q.x0" is two tokens
            return True
    return False
