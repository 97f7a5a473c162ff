"""Text to trees, grammars and transducers. `name` is what error messages call the text."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from automata.grammars import Grammar, Production, Slot, Template
from automata.patterns import Variable
from automata.semirings import REAL, TROPICAL, Semiring
from automata.tiburon.lexer import END, PLAIN, TRANSDUCER, Line, TiburonSyntaxError, lines
from automata.tiburon.symbols import STRING
from automata.tiburon.weights import read_weight
from automata.transducers import Rule, Transducer
from automata.trees import Tree

# Makes the leaf that starts at a token, and says where the next token is.
_LeafReader = Callable[[Line, int], tuple[Tree, int]]

_TIE = re.compile(r"[-+]?\d{1,18}", re.ASCII)


def read_trees(text: str, name: str = "<text>", semiring: Semiring = REAL) -> list[Tree]:
    """One tree a line. A weight after a tree, as in a k-best list, is ignored."""
    trees = []
    for line in lines(text, name, "TREE", PLAIN):
        tree, at = _tree(line, 0, _terminal)
        _ending(line, at, semiring)
        trees.append(tree)
    return trees


def read_grammar(
    text: str, name: str = "<text>", semiring: Semiring = REAL, *, strings: bool = False
) -> Grammar:
    """A regular tree grammar, or with `strings` a context-free grammar.

    A leaf is a state if it is the start or stands left of an arrow.
    """
    source = lines(text, name, "CFG" if strings else "RTG", PLAIN)
    numbers = {_start(source, name): 0}
    rules = list(source)
    for line in rules:
        numbers.setdefault(line.tokens[0][0], len(numbers))
    productions: list[list[Production]] = [[] for _ in numbers]
    for line in rules:
        production = _production(line, numbers, semiring, strings)
        productions[numbers[line.tokens[0][0]]].append(production)
    return Grammar(productions, list(numbers))


def read_transducer(
    text: str, name: str = "<text>", semiring: Semiring = REAL, *, strings: bool = False
) -> Transducer:
    """A tree-to-tree transducer, or with `strings` a tree-to-string transducer."""
    source = lines(text, name, "XRS" if strings else "XR", TRANSDUCER)
    start = _start(source, name)
    return Transducer(start, (_rule(line, semiring, strings) for line in source))


def _start(source: Iterator[Line], name: str) -> str:
    line = next(source, None)
    if line is None:
        raise TiburonSyntaxError(name, 1, 1, "expected the start state, found an empty file")
    state, joiner, _, _ = line.tokens[0]
    if not state or joiner:
        raise line.expected(0, "the start state alone on the first line")
    if line.tokens[1] != END:
        raise line.expected(1, "the start state alone on the first line")
    return state


def _production(
    line: Line, numbers: dict[str, int], semiring: Semiring, strings: bool
) -> Production:
    tails: list[int] = []

    def leaf(line: Line, at: int) -> tuple[Tree, int]:
        symbol = line.tokens[at][0]
        if symbol not in numbers:
            return Tree(symbol), at + 1
        tails.append(numbers[symbol])
        return Slot(len(tails) - 1), at + 1

    if not line.tokens[0][0]:
        raise line.expected(0, "a state")
    tree, at = (_string if strings else _tree)(line, _arrow(line, 1), leaf)
    return Production(Template(tree), tuple(tails), *_ending(line, at, semiring))


def _rule(line: Line, semiring: Semiring, strings: bool) -> Rule:
    variables: dict[str, int] = {}
    calls: list[tuple[str, int]] = []

    def left_leaf(line: Line, at: int) -> tuple[Tree, int]:
        symbol, joiner, label, _ = line.tokens[at]
        if joiner != ":":
            return _terminal(line, at)
        if symbol in variables:
            raise line.error(at, f"the variable {symbol} is bound twice")
        variables[symbol] = len(variables)
        return Variable(label, symbol), at + 1

    def right_leaf(line: Line, at: int) -> tuple[Tree, int]:
        state, joiner, _, _ = line.tokens[at]
        if joiner != ".":
            return _terminal(line, at)
        variable, joiner, _, _ = line.tokens[at + 1]
        if joiner or variable not in variables:
            wanted = "a variable of the left side (a symbol with a full stop needs quotes)"
            raise line.expected(at + 1, wanted)
        calls.append((state, variables[variable]))
        return Slot(len(calls) - 1), at + 2

    state, joiner, _, _ = line.tokens[0]
    if joiner != ".":
        raise line.expected(0, "a state and a full stop, such as 'q.'")
    pattern, at = _tree(line, 1, left_leaf)
    tree, at = (_string if strings else _tree)(line, _arrow(line, at), right_leaf)
    return Rule(state, pattern, Template(tree), tuple(calls), *_ending(line, at, semiring))


def _terminal(line: Line, at: int) -> tuple[Tree, int]:
    symbol, joiner, _, _ = line.tokens[at]
    if joiner:
        raise line.error(at, f"a symbol with {joiner!r} needs quotes in a transducer")
    return Tree(symbol), at + 1


def _tree(line: Line, at: int, leaf: _LeafReader) -> tuple[Tree, int]:
    """The tree that starts at a token, and where the next token is."""
    tokens = line.tokens
    unclosed: list[tuple[str, list[Tree]]] = []
    while True:
        symbol, joiner, _, mark = tokens[at]
        if symbol and not joiner and tokens[at + 1][3] == "(":
            unclosed.append((symbol, []))
            at += 2
            continue
        if symbol:
            tree, at = leaf(line, at)
        elif mark == ")" and unclosed and unclosed[-1][1]:
            tree, at = Tree(*unclosed.pop()), at + 1
        else:
            raise line.expected(
                at, "a symbol or ')'" if unclosed and unclosed[-1][1] else "a symbol"
            )
        if not unclosed:
            return tree, at
        unclosed[-1][1].append(tree)


def _string(line: Line, at: int, leaf: _LeafReader) -> tuple[Tree, int]:
    """The symbols that start at a token, under one STRING node, and where the next token is."""
    symbols = []
    while line.tokens[at][0]:
        symbol, at = leaf(line, at)
        symbols.append(symbol)
    if not symbols:
        raise line.expected(at, "a symbol (write *e* for the empty string)")
    if line.tokens[at][3] == "(":
        raise line.error(at, "found '(', but the right sides of this file are strings, not trees")
    return Tree(STRING, symbols), at


def _arrow(line: Line, at: int) -> int:
    if line.tokens[at][3] != "->":
        raise line.expected(at, "'->'")
    return at + 1


def _ending(line: Line, at: int, semiring: Semiring) -> tuple[float, int | None]:
    """The score and the tie group that close a line."""
    score, tie = 0.0, None
    if (mark := line.tokens[at][3]).startswith("#"):
        weighed = read_weight(mark[1:].lstrip(), semiring)
        if weighed is None:
            wanted = "a weight" if semiring is TROPICAL else "a weight from 0 up"
            raise line.expected(at, f"{wanted}, such as '# 0.5'")
        score, at = weighed, at + 1
    if (mark := line.tokens[at][3]).startswith("@"):
        if not _TIE.fullmatch(digits := mark[1:].lstrip()):
            raise line.expected(at, "a tie group, such as '@ 3'")
        tie, at = int(digits), at + 1
    if line.tokens[at] != END:
        raise line.expected(at, "the end of the line")
    return score, tie
