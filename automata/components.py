"""Strongly connected components.

See Tarjan (1972), "Depth-First Search and Linear Graph Algorithms".
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

from automata.grammars import Grammar


def components(
    roots: Iterable[int], successors: Callable[[int], Iterable[int]]
) -> Iterator[tuple[list[int], bool]]:
    """Each component that the roots reach, after those that it reaches, and whether it is cyclic.

    >>> list(components([0], [[1], [2], [1]].__getitem__))
    [([1, 2], True), ([0], False)]
    """
    low: dict[int, int] = {}
    finished: set[int] = set()
    looping: set[int] = set()
    unfinished: list[int] = []
    path: list[tuple[int, int, Iterator[int]]] = []

    def enter(state: int) -> None:
        low[state] = len(unfinished)
        path.append((state, len(unfinished), iter(successors(state))))
        unfinished.append(state)

    for root in roots:
        if root not in low:
            enter(root)
        while path:
            state, place, pending = path[-1]
            for successor in pending:
                if successor not in low:
                    enter(successor)
                    break
                if successor not in finished:
                    low[state] = min(low[state], low[successor])
                    looping.add(state)
            else:
                path.pop()
                if low[state] < place:
                    parent = path[-1][0]
                    low[parent] = min(low[parent], low[state])
                else:
                    members = unfinished[place:]
                    del unfinished[place:]
                    finished.update(members)
                    yield members, len(members) > 1 or state in looping


def grammar_components(grammar: Grammar) -> Iterator[tuple[list[int], bool]]:
    """The components of the states that the start reaches, bottom up."""
    return components([0], lambda state: (t for p in grammar.productions[state] for t in p.tails))
