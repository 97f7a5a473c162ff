"""Align trees as Knight and Marcu do, and count the rules of their deletion grammar."""

from __future__ import annotations

import json
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from wikidsimple.baselines.km_grammar import expansion_of, rule_of, with_heads
from wikidsimple.parallel import Workers, shards
from wikidsimple.parsing.nodes import Node, read_annotated

_Event = tuple[str, str, str]  # a table, a context and an outcome


def aligned_nodes(complex: Node, simple: Node) -> Iterator[tuple[Node, list[int]]]:
    """From the roots down, each aligned complex phrase with the children that its partner has.

    Two nodes align when their labels match and the simple one's children are a subsequence of
    the complex one's. Nothing aligns below two that do not.
    """
    agenda = [(complex, simple)]
    for node, partner in agenda:  # grows as children are paired
        if node.label != partner.label or node.is_tag or partner.is_tag:
            continue
        remaining = iter(enumerate(node.children))
        kept = [
            next((at for at, child in remaining if child.label == wanted.label), -1)
            for wanted in partner.children
        ]
        if -1 not in kept:
            yield node, kept
            agenda += zip((node.children[at] for at in kept), partner.children, strict=True)


def deletion_file(
    pairs: Sequence[tuple[str, str]], is_lexicalized: bool, workers: Workers
) -> bytes:
    """JSON with the counts of the channel and of the PCFG, and the ways to shorten each rule."""
    events: Counter[_Event] = Counter()
    count = partial(_count, is_lexicalized)
    for found in workers.map(count, shards(pairs, 2000), "Counting rules", batch=1):
        events.update(found)
    tables: dict[str, Any] = {name: defaultdict(dict) for name in ("channel", "pcfg")}
    deletions = defaultdict(list)
    for (table, context, outcome), times in sorted(events.items()):
        if table == "deletions":
            deletions[context].append(list(map(int, outcome.split())))
        else:
            tables[table][context][outcome] = times
    contents = {"lexicalized": is_lexicalized, "deletions": deletions, **tables}
    return json.dumps(contents, separators=(",", ":")).encode()


def _count(is_lexicalized: bool, pairs: Sequence[tuple[str, str]]) -> Counter[_Event]:
    return Counter(
        event
        for complex, simple in pairs
        for event in _events(read_annotated(complex), read_annotated(simple), is_lexicalized)
    )


def _events(complex: Node, simple: Node, is_lexicalized: bool) -> Iterator[_Event]:
    for node in simple.descendants()[1:]:
        if not node.is_tag:
            for context in with_heads(node.label, node, is_lexicalized):
                yield "pcfg", context, rule_of(node)
    for node, kept in aligned_nodes(complex, simple):
        if node is complex:  # the root is always copied, so that no sentence is dropped
            continue
        for context in with_heads(rule_of(node, kept), node, is_lexicalized):
            yield "channel", context, expansion_of(node, kept)
        if len(kept) < len(node.children):
            yield "deletions", rule_of(node), " ".join(map(str, kept))
