"""The probabilities of Knight and Marcu's deletion grammar, plain or lexicalized.

See their "Summarization Beyond Sentence Extraction", and for the backoff Galley and McKeown,
"Lexicalized Markov Grammars for Sentence Compression".
"""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence

from wikidsimple.parsing.nodes import Node

Kept = Sequence[int]  # the positions of the children that stay
_ANY_LABEL = 1 / 50  # the chance of each child, and of the end, in a rule that was never seen


def rule_of(node: Node, kept: Kept | None = None) -> str:
    """Such as "NP DT NN"."""
    children = node.children if kept is None else [node.children[at] for at in kept]
    return " ".join([node.label, *[child.label for child in children]])


def expansion_of(node: Node, kept: Kept) -> str:
    """The children, with those that the channel adds in brackets: "DT [JJ] NN"."""
    labels = [child.label for child in node.children]
    return " ".join([label if at in kept else f"[{label}]" for at, label in enumerate(labels)])


def with_heads(context: str, node: Node, is_lexicalized: bool) -> list[str]:
    """A context at each level of backoff, the plainest first."""
    if not is_lexicalized:
        return [context]
    return [context, f"{context}\t{node.tag}", f"{context}\t{node.tag}\t{node.word.lower()}"]


class WittenBell:
    """Each context's counts, mixed with the estimate below by how many kinds it has seen."""

    def __init__(self, counts: Mapping[str, Mapping[str, int]]) -> None:
        self._counts = counts
        self._totals = {context: sum(each.values()) for context, each in counts.items()}

    def probability(self, outcome: str, contexts: Sequence[str], base: float) -> float:
        estimate = base
        for context in contexts:
            if seen := self._counts.get(context):
                kinds = len(seen)
                estimate = (seen.get(outcome, 0) + kinds * estimate) / (
                    self._totals[context] + kinds
                )
        return estimate


class DeletionGrammar:
    def __init__(self, file: bytes) -> None:
        tables = json.loads(file)
        self._is_lexicalized: bool = tables["lexicalized"]
        self._deletions: Mapping[str, list[list[int]]] = tables["deletions"]
        self._channel, self._source = WittenBell(tables["channel"]), WittenBell(tables["pcfg"])

    def choices(self, node: Node) -> list[Kept]:
        """All the children, and then each part of them that some pair kept."""
        return [range(len(node.children)), *self._deletions.get(rule_of(node), ())]

    def channel(self, node: Node, kept: Kept) -> float:
        """P(complex rule | simple rule). A rule that was never seen expands to itself."""
        contexts = with_heads(rule_of(node, kept), node, self._is_lexicalized)
        is_copy = len(kept) == len(node.children)
        return self._channel.probability(expansion_of(node, kept), contexts, float(is_copy))

    def pcfg(self, node: Node, kept: Kept) -> float:
        """P(simple rule | its label)."""
        contexts = with_heads(node.label, node, self._is_lexicalized)
        base = max(_ANY_LABEL ** (len(kept) + 1), 1e-200)  # a long list must not reach 0
        return self._source.probability(rule_of(node, kept), contexts, base)
