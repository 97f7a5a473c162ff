"""The maximally general rules of an aligned pair of trees."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from automata.patterns import node_key
from wikidsimple.grammar.anchors import Link
from wikidsimple.grammar.rules import copy_key, one_level_key
from wikidsimple.grammar.tree_alignment import TreeAlignment, align_trees
from wikidsimple.parsing.nodes import Node

# Rules extracted, and then how many of them keep their label; and the frontier that gives them.
# A frontier node has a partner, or None if it is deleted.
_Frontier = tuple[tuple[Node, Node | None], ...]
_Cover = tuple[tuple[int, int], _Frontier]


class RuleInstance(NamedTuple):
    """One use of a rule. Both sides are pattern keys.

    A variable of the simple side is labelled with the number of its complex variable.
    """

    complex: str
    simple: str
    root: Node
    variables: tuple[Node, ...]


def extract_rules(complex: Node, simple: Node, links: Sequence[Link]) -> Iterator[RuleInstance]:
    """The largest set of rules that derives both trees and respects the alignment."""
    frontiers = _best_frontiers(complex, simple, align_trees(complex, simple, links))
    agenda = [(complex, simple)]
    for root, partner in agenda:  # grows as frontiers are reached
        frontier = frontiers[id(root), id(partner)][1]
        yield RuleInstance(
            _fragment_key(root, {id(node): node.label for node, _ in frontier}),
            _fragment_key(partner, {id(z): str(n) for n, (_, z) in enumerate(frontier) if z}),
            root,
            tuple(node for node, _ in frontier),
        )
        agenda += [(node, other) for node, other in frontier if other]


def copy_rules(root: Node) -> Iterator[RuleInstance]:
    """What `extract_rules` finds, slowly, for a tree and itself with each word linked."""
    for node in root.descendants():
        variables = () if node.is_tag else node.children
        yield RuleInstance(one_level_key(node), copy_key(node), node, variables)


def _best_frontiers(
    complex: Node, simple: Node, alignment: TreeAlignment
) -> dict[tuple[int, int], _Cover]:
    """The best frontier of each aligned pair. Memoising on pairs makes the search polynomial."""
    best: dict[tuple[int, int], _Cover] = {}
    depths = {id(simple): 0}
    for node in simple.descendants()[1:]:
        depths[id(node)] = depths[id(node.parent)] + 1

    def cover_children(node: Node, partner: Node) -> _Cover:
        rules = alike = 0
        frontier: _Frontier = ()
        for child in () if node.is_tag else node.children:
            (more, more_alike), part = cover(child, partner)
            rules, alike, frontier = rules + more, alike + more_alike, frontier + part
        return (rules, alike), frontier

    def cover(node: Node, partner: Node) -> _Cover:
        if id(node) not in alignment.linked:
            return (0, 0), ((node, None),)
        others = alignment.partners[id(node)]
        below = [other for other in others if depths[id(other)] > depths[id(partner)]]
        options: list[_Cover] = [(best[id(node), id(z)][0], ((node, z),)) for z in below]
        # Passing over a node can pay only when a child lies over the same links.
        if not below or sum(id(child) in alignment.linked for child in node.children) == 1:
            options.insert(0, cover_children(node, partner))
        # A tie goes to the lowest node, as in the thesis's example.
        return max(options, key=lambda option: option[0])

    for node in reversed(complex.descendants()):
        for partner in [simple] if node is complex else alignment.partners.get(id(node), ()):
            (rules, alike), frontier = cover_children(node, partner)
            best[id(node), id(partner)] = (
                (rules + 1, alike + (node.label == partner.label)),
                frontier,
            )
    return best


def _fragment_key(root: Node, variables: dict[int, str]) -> str:
    parts, stack = [], [root]
    while stack:
        node = stack.pop()
        if id(node) in variables:
            parts.append(node_key(variables[id(node)], None))
        else:
            parts.append(node_key(node.label, len(node.children)))
            stack.extend(node.children[::-1])
    return "".join(parts)
