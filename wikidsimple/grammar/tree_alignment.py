"""Constituent alignment: Cohn and Lapata, "Sentence Compression as Tree Transduction"."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from wikidsimple.grammar.anchors import Link
from wikidsimple.parsing.nodes import Node


@dataclass(frozen=True)
class TreeAlignment:
    """By the id of a complex node: its simple partners, top down, and whether it has a link."""

    partners: dict[int, list[Node]]
    linked: set[int]


def align_trees(complex: Node, simple: Node, links: Sequence[Link]) -> TreeAlignment:
    """Two nodes align when the same links, and at least one, lie under both."""
    complex_links = _links_under(complex, [i for i, _ in links])
    simple_links = _links_under(simple, [j for _, j in links])
    by_links: dict[int, list[Node]] = defaultdict(list)
    for node in simple.descendants():
        by_links[simple_links[id(node)]].append(node)
    chains: dict[int, list[Node]] = defaultdict(list)
    for node in complex.descendants():
        if complex_links[id(node)]:
            chains[complex_links[id(node)]].append(node)

    partners = {}
    for shared, chain in chains.items():
        others = by_links.get(shared, [])
        for depth, node in enumerate(chain):
            partners[id(node)] = [
                other
                for other_depth, other in enumerate(others)
                if _keeps_step(depth, len(chain), other_depth, len(others))
            ]
    return TreeAlignment(partners, {id(node) for chain in chains.values() for node in chain})


def _keeps_step(depth: int, size: int, other_depth: int, other_size: int) -> bool:
    """Where a parent and its child both align with a parent and its child, pair like with like.

    Nodes over the same links form a chain on each side. The longer chain has nodes to spare, and
    a node may slip by that many places but no more.
    """
    return min(0, other_size - size) <= other_depth - depth <= max(0, other_size - size)


def _links_under(root: Node, positions: Sequence[int]) -> dict[int, int]:
    """The links under each node, as a bit set."""
    before = [0] * (root.end + 1)
    for number, position in enumerate(positions):
        before[position + 1] |= 1 << number
    for position in range(root.end):
        before[position + 1] |= before[position]
    return {id(node): before[node.end] ^ before[node.start] for node in root.descendants()}
