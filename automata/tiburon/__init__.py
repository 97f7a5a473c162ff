"""Tiburon's file syntax for trees, regular tree grammars and tree-to-tree transducers.

See May and Knight, "Tiburon: A Weighted Tree Automata Toolkit" (2006).
"""

from automata.tiburon.lexer import TiburonSyntaxError
from automata.tiburon.reading import read_grammar, read_transducer, read_trees
from automata.tiburon.symbols import quote, quote_tree, unquote
from automata.tiburon.writing import write_grammar, write_rule, write_transducer, write_tree

__all__ = [
    "TiburonSyntaxError",
    "quote",
    "quote_tree",
    "read_grammar",
    "read_transducer",
    "read_trees",
    "unquote",
    "write_grammar",
    "write_rule",
    "write_transducer",
    "write_tree",
]
