"""Count rules over a corpus, at each level of annotation."""

from __future__ import annotations

import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import cast

from automata.patterns import PatternIndex, key_pattern
from wikidsimple.grammar.anchors import Link
from wikidsimple.grammar.extraction import RuleInstance, copy_rules, extract_rules
from wikidsimple.grammar.levels import LEVELS, contexts
from wikidsimple.parallel import Workers, shards
from wikidsimple.parsing.nodes import Node, read_annotated

AlignedPair = tuple[str, str, Sequence[Link]]  # two Penn trees and their word links
# A fragment's simple sides, and for each level a map from a context to a row:
# [count of the fragment, simple side, its count, simple side, its count, ...].
Entry = tuple[list[str], list[dict[str, list[int]]]]
_Row = tuple[int, int, str]  # a fragment's position, a level and a context


def count_rules(pairs: Sequence[AlignedPair], workers: Workers) -> Counter[str]:
    """Each use of a rule: its two sides and its four contexts, joined by tabs."""
    events: Counter[str] = Counter()
    for found in workers.map(_events, shards(pairs, 1000), "Extracting rules", batch=1):
        events.update(found)
    return events


def _events(pairs: Sequence[AlignedPair]) -> Counter[str]:
    return Counter(
        "\t".join((rule.complex, rule.simple, *contexts(rule.root, rule.variables)))
        for pair in pairs
        for rule in _rules(*pair)
    )


def _rules(complex: str, simple: str, links: Sequence[Link]) -> Iterator[RuleInstance]:
    root = read_annotated(complex)
    if complex == simple and list(links) == [(at, at) for at in range(root.end)]:
        return copy_rules(root)
    return extract_rules(root, read_annotated(simple), links)


def grammar_file(
    events: Counter[str], trees: Sequence[str], least_counts: Sequence[int], workers: Workers
) -> bytes:
    """A line for each complex fragment, in order: its key, a tab, and its entry as JSON.

    A level forgets a fragment that it saw fewer times than its least count.
    """
    groups: dict[str, list[tuple[str, int]]] = defaultdict(list)
    for event, count in events.items():
        groups[event[: event.index("\t")]].append((event, count))
    least = min(least_counts)
    fragments = sorted(key for key, group in groups.items() if sum(n for _, n in group) >= least)
    tabulate = partial(_entry, least_counts)
    tabulated = workers.map(tabulate, [groups[key] for key in fragments], "Tabulating rules", 2000)
    entries = {key: entry for key, entry in zip(fragments, tabulated, strict=True) if entry[0]}
    _recount_deep_fragments(entries, trees, workers)
    compact = json.JSONEncoder(separators=(",", ":")).encode
    return "".join(f"{key}\t{compact(entry)}\n" for key, entry in entries.items()).encode()


def _entry(least_counts: Sequence[int], events: Iterable[tuple[str, int]]) -> Entry:
    tables: list[dict[str, dict[str, int]]] = [defaultdict(dict) for _ in LEVELS]
    for event, count in sorted(events):
        _, simple, *level_contexts = event.split("\t")
        for table, context in zip(tables, level_contexts, strict=True):
            counts = table[context]
            counts[simple] = counts.get(simple, 0) + count
    numbers: dict[str, int] = {}

    def row(counts: Counter[str]) -> list[int]:
        sides = [(numbers.setdefault(side, len(numbers)), n) for side, n in counts.most_common()]
        return [counts.total(), *(value for side in sides for value in side)]

    levels = [
        {
            context: row(Counter(counts))
            for context, counts in table.items()
            if sum(counts.values()) >= least
        }
        for table, least in zip(tables, least_counts, strict=True)
    ]
    return list(numbers), levels


def _recount_deep_fragments(
    entries: dict[str, Entry], trees: Sequence[str], workers: Workers
) -> None:
    """Count a fragment of several levels wherever it occurs, not only where it was extracted.

    It is extracted only where a pair changed it. By those counts alone it would always change.
    """
    deep = [key for key in entries if any(c.children for c in key_pattern(key).children)]
    rows = {
        (position, level, context): row
        for position, key in enumerate(deep)
        for level, table in enumerate(entries[key][1])
        for context, row in table.items()
    }
    for row in rows.values():
        row[0] = 0
    count = partial(_occurrences, PatternIndex(deep), frozenset(rows))
    for counts in workers.map(count, shards(trees, 3000), "Counting fragments", batch=1):
        for key, occurrences in counts.items():
            rows[key][0] += occurrences


def _occurrences(
    index: PatternIndex, wanted: frozenset[_Row], trees: Sequence[str]
) -> Counter[_Row]:
    counts: Counter[_Row] = Counter()
    for tree in trees:
        for node in read_annotated(tree).descendants():
            for position, bound in () if node.is_tag else index.matches(node):
                for level, context in enumerate(contexts(node, cast(Sequence[Node], bound))):
                    if (position, level, context) in wanted:
                        counts[position, level, context] += 1
    return counts
