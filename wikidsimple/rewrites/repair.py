"""Add the brackets that the parser was too unsure of to draw, where the grammar demands them."""

from __future__ import annotations

from wikidsimple.parsing.nodes import Node
from wikidsimple.rewrites.syntax import FINITE, child, subject_of

_SUBJECT_TAGS = frozenset({"DT", "JJ", "NN", "NNS", "NNP", "NNPS", "PRP", "PRP$"})
_JOINTS = frozenset({",", "CC", ":"})


def repair(root: Node) -> None:
    for node in reversed(root.descendants()):
        if node.label == "S":
            _find_subject(node)
        if node.label in ("S", "VP") and child(node, "CC", ":"):
            _wrap_first_conjunct(node)


def _find_subject(clause: Node) -> None:
    labels = [each.label for each in clause.children]
    if "VP" in labels and clause.tag in FINITE and subject_of(clause) is None:
        start = end = labels.index("VP")
        while start and labels[start - 1] in _SUBJECT_TAGS:
            start -= 1
        if start < end:
            _wrap(clause, start, end, "NP", "SBJ")


def _wrap_first_conjunct(node: Node) -> None:
    """S(NP VP and S) is S(S(NP VP) and S), and likewise for a verb phrase."""
    labels = [each.label for each in node.children]
    for at in range(3, len(labels)):
        if (
            labels[at] == node.label
            and labels[at - 1] in _JOINTS
            and not node.children[at].function
        ):
            end = at - 1 - (labels[at - 2] == ",")
            has_head = node.head is not None and node.head.start < node.children[end].start
            is_loose = has_head and node.head is not None and node.head.label != node.label
            if is_loose and end > 1 and node.tag in FINITE and node.children[at].tag in FINITE:
                _wrap(node, 0, end, node.label)
            return


def _wrap(node: Node, start: int, end: int, label: str, function: str = "") -> None:
    inner = Node.over(label, node.children[start:end], function)
    if any(node.head is each for each in inner.children):
        node.head = inner
    inner.parent = node
    node.children = (*node.children[:start], inner, *node.children[end:])
