"""The four levels of annotation at which rules are counted."""

from __future__ import annotations

from collections.abc import Sequence

from automata.patterns import Variable
from automata.trees import Tree, fold, fold_tree
from wikidsimple.parsing.nodes import Node

LEVELS = ("head word", "head tag", "parent", "plain")  # most specific first


def contexts(root: Node, variables: Sequence[Node]) -> tuple[str, str, str, str]:
    """What each level adds to a plain fragment.

    Every node of a fragment is annotated, but the root's parent and the variables' heads
    determine all the rest.
    """
    parent = root.parent.label if root.parent else "TOP"
    tags = " ".join([parent, *[variable.tag for variable in variables]])
    return " ".join([tags, *[variable.word for variable in variables]]), tags, parent, ""


def annotated(pattern: Tree, level: str, context: str) -> Tree:
    """A plain fragment with a context written into its labels, as in VP^S[VBD/ran]."""
    if level == "plain":
        return pattern
    parent, *heads = context.split(" ")
    count = sum(isinstance(node, Variable) for node in pattern.nodes())
    tags, words = iter(heads[:count]), iter(heads[count:])

    def find_heads(node: Tree, children: list[Node]) -> Node:
        if children:
            return Node.over(node.label, children)
        leaf = Node.leaf(node.label, 0)
        if isinstance(node, Variable):
            leaf.function, leaf.tag, leaf.word = node.name, next(tags, "?"), next(words, "")
        return leaf

    def relabel(node: Node, children: list[Tree]) -> Tree:
        if not node.tag:
            return Tree(node.label)
        head = {"head word": f"[{node.tag}/{node.word}]", "head tag": f"[{node.tag}]"}.get(
            level, ""
        )
        label = f"{node.label}^{node.parent.label if node.parent else parent}{head}"
        return Tree(label, children) if children else Variable(label, node.function)

    return fold(fold_tree(pattern, find_heads), lambda node: node.children, relabel)
