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
    chains = _chains(complex, [i for i, _ in links])
    other_chains = _chains(simple, [j for _, j in links])
    partners = {}
    for shared, chain in chains.items():
        others = other_chains.get(shared, [])
        # Where a parent and its child both align with a parent and its child, like pairs with like.
        # The longer chain has nodes to spare, and a node may slip by that many places but no more.
        up, down = max(0, len(chain) - len(others)), max(0, len(others) - len(chain))
        for depth, node in enumerate(chain):
            partners[id(node)] = others[max(0, depth - up) : depth + down + 1]
    return TreeAlignment(partners, set(partners))


def _chains(root: Node, positions: Sequence[int]) -> dict[int, list[Node]]:
    """For each bit set of links, the nodes over just those, top down."""
    before = [0] * (root.end + 1)
    for number, position in enumerate(positions):
        before[position + 1] |= 1 << number
    for position in range(root.end):
        before[position + 1] |= before[position]
    chains = defaultdict(list)
    for node in root.descendants():
        if links := before[node.end] ^ before[node.start]:
            chains[links].append(node)
    return chains
