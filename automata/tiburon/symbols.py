"""Any string as a symbol of a file. A symbol's quotes are part of it: `"a"` is not `a`."""

from __future__ import annotations

import re
from functools import lru_cache

from automata.patterns import check_label
from automata.tiburon.lexer import PLAIN, QUOTED, TRANSDUCER
from automata.trees import Tree, fold_tree

# The root of a right side that is a string. No file can spell it, since quotes would be kept.
STRING = "(string)"

# Tiburon has no escapes, so what cannot stand between quotes is spelled as in XML.
_ENTITIES = {'"': "&quot;", "\n": "&#10;", "\r": "&#13;", "&": "&amp;"}
_CHARACTERS = {entity: character for character, entity in _ENTITIES.items()}
_ENTITY = re.compile("|".join(_CHARACTERS))
_UNQUOTABLE = re.compile(rf'["\r\n]|(?={_ENTITY.pattern})&')
_QUOTED = re.compile(QUOTED)


@lru_cache(maxsize=1 << 16)
def quote(symbol: str) -> str:
    """A spelling that is one symbol in every kind of file. Quoting twice changes nothing.

    >>> print(*map(quote, ["NP", ",", "U.S.", '"U.S."', '5"']))
    NP , "U.S." "U.S." "5&quot;"
    """
    check_label(symbol)
    if TRANSDUCER.symbol.fullmatch(symbol):
        return symbol
    if symbol == '"':
        return '"""'
    return '"' + _UNQUOTABLE.sub(lambda match: _ENTITIES[match[0]], symbol) + '"'


@lru_cache(maxsize=1 << 16)
def quote_plain(symbol: str) -> str:
    """As `quote`, for a tree or a grammar, where "." and ":" need no quotes."""
    check_label(symbol)
    return symbol if PLAIN.symbol.fullmatch(symbol) else quote(symbol)


def unquote(symbol: str) -> str:
    """Undo `quote`."""
    if not _QUOTED.fullmatch(symbol):
        return symbol
    return _ENTITY.sub(lambda match: _CHARACTERS[match[0]], symbol[1:-1])


def quote_tree(tree: Tree) -> Tree:
    """The tree with its labels as a written transducer has them, so that the two still match."""
    return fold_tree(tree, lambda node, children: Tree(quote(node.label), children))
