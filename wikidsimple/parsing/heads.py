"""Which child heads a phrase, in the manner of Collins, "Head-Driven Statistical Models for
Natural Language Parsing"."""

from __future__ import annotations

from functools import lru_cache

PUNCTUATION = frozenset({",", ".", ":", "``", "''", "-LRB-", "-RRB-"})
_FIRST, _LAST = 1, -1
_NOUN = [
    (_LAST, "NN NNS NNP NNPS NX POS PRP"),
    (_FIRST, "NP"),
    (_LAST, "NML"),
    (_LAST, "$ CD QP"),
    (_LAST, "JJ JJR JJS ADJP VBG"),
]
_VERB = [(_FIRST, "TO MD VBD VBZ VBP VBN VBG VB"), (_FIRST, "VP")]
# Searches to try in turn: a direction, and the labels to look for.
_SEARCHES = {
    "ADJP": [(_FIRST, "ADJP"), (_LAST, "JJ JJR JJS VBN VBG"), (_LAST, "NN NNS NNP CD QP RB")],
    "ADVP": [(_FIRST, "ADVP"), (_LAST, "RB RBR RBS"), (_LAST, "IN JJ JJR")],
    "CONJP": [(_LAST, "CC RB IN")],
    "NAC": _NOUN,
    "NML": _NOUN,
    "NP": _NOUN,
    "NX": _NOUN,
    "PP": [(_FIRST, "IN TO VBG VBN RP"), (_FIRST, "PP")],
    "QP": [(_FIRST, "$"), (_LAST, "CD")],
    "RRC": [(_FIRST, "VP NP ADJP PP")],
    "S": [(_FIRST, "VP"), (_FIRST, "S SINV SQ SBARQ"), (_LAST, "ADJP NP PP SBAR UCP")],
    "SBAR": [(_FIRST, "WHNP WHPP WHADVP WHADJP IN"), (_FIRST, "S SQ SINV SBAR FRAG")],
    "SBARQ": [(_FIRST, "SQ S SINV SBARQ")],
    "SINV": [*_VERB, (_FIRST, "S SINV")],
    "SQ": [*_VERB, (_FIRST, "SQ")],
    "VP": _VERB,
    "WHADJP": [(_FIRST, "WRB")],
    "WHADVP": [(_LAST, "WRB")],
    "WHNP": [(_FIRST, "WDT WP WP$ WHNP WHADJP WHPP")],
    "WHPP": [(_FIRST, "IN TO")],
}
_RULES = {
    category: [(step, frozenset(labels.split())) for step, labels in searches]
    for category, searches in _SEARCHES.items()
}


@lru_cache(maxsize=20_000)
def head_position(category: str, children: tuple[str, ...]) -> int:
    """The position of the head among the children's categories.

    >>> head_position("NP", ("DT", "JJ", "NN")), head_position("VP", ("ADVP", "VBD", "NP"))
    (2, 1)
    """
    positions = range(len(children))
    for step, labels in _RULES.get(category, ()):
        for position in positions[::step]:
            if children[position] in labels:
                return position
    return next((at for at in positions if children[at] not in PUNCTUATION), 0)
