"""Count rules over a corpus, at each level of annotation."""

from __future__ import annotations

import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import groupby

from wikidsimple.grammar.anchors import Link
from wikidsimple.grammar.extraction import extract_rules
from wikidsimple.grammar.levels import LEVELS, contexts
from wikidsimple.parsing.nodes import annotate
from wikidsimple.parsing.penn import read_tree


def rule_events(task: tuple[str, str, Sequence[Link]]) -> list[str]:
    """Each rule use in a pair of Penn trees: its two sides and its contexts, joined by tabs."""
    complex, simple, links = task
    rules = extract_rules(annotate(read_tree(complex)), annotate(read_tree(simple)), links)
    return ["\t".join((r.complex, r.simple, *contexts(r.root, r.variables))) for r in rules]


def write_grammar_file(events: Counter[str], least_counts: Sequence[int]) -> bytes:
    """A line for each complex fragment, in order: its key, a tab, and JSON.

    The JSON holds the simple sides, and for each level a map from a context to
    [simple side, count, simple side, count, ...]. A level forgets a fragment that it saw fewer
    times than its least count.
    """
    lines = []
    for fragment, group in groupby(sorted(events), key=lambda event: event[: event.index("\t")]):
        entry = _entry(((event, events[event]) for event in group), least_counts)
        if entry[0]:
            lines.append(f"{fragment}\t{json.dumps(entry, separators=(',', ':'))}\n")
    return "".join(lines).encode()


def _entry(events: Iterable[tuple[str, int]], least_counts: Sequence[int]) -> list[object]:
    tables: list[dict[str, Counter[str]]] = [defaultdict(Counter) for _ in LEVELS]
    for event, count in events:
        _, simple, *level_contexts = event.split("\t")
        for table, context in zip(tables, level_contexts, strict=True):
            table[context][simple] += count
    numbers: dict[str, int] = {}
    levels = [
        {
            context: [
                value
                for simple, count in counts.most_common()
                for value in (numbers.setdefault(simple, len(numbers)), count)
            ]
            for context, counts in table.items()
            if counts.total() >= least
        }
        for table, least in zip(tables, least_counts, strict=True)
    ]
    return [list(numbers), *levels]
