"""Tiburon's file syntax for trees, grammars (RTG, CFG) and transducers (xR, xRs).

See May and Knight, "Tiburon: A Weighted Tree Automata Toolkit" (2006).
"""

from automata.tiburon.detection import detect_type, read
from automata.tiburon.lexer import TiburonSyntaxError
from automata.tiburon.reading import read_grammar, read_transducer, read_trees
from automata.tiburon.symbols import STRING, quote, quote_tree, unquote
from automata.tiburon.writing import write_grammar, write_rule, write_transducer, write_tree

__all__ = [
    "STRING",
    "TiburonSyntaxError",
    "detect_type",
    "quote",
    "quote_tree",
    "read",
    "read_grammar",
    "read_transducer",
    "read_trees",
    "unquote",
    "write_grammar",
    "write_rule",
    "write_transducer",
    "write_tree",
]
