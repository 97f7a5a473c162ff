from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from automata.grammars import Grammar, Production
from automata.trees import Tree

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")

class KBest:
    def __init__(self, grammar: Grammar, k: int, distinct_yields: bool = False) -> None: ...
    def __len__(self) -> int: ...
    def scores(self) -> list[float]: ...
    def yields(self, ranks: Iterable[int] | None = None) -> list[tuple[str, ...]]: ...
    def trees(self, ranks: Iterable[int] | None = None) -> list[Tree]: ...
    def sequences(
        self,
        items_of: Callable[[Production], Sequence[_Item | int]],
        ranks: Iterable[int] | None = None,
    ) -> list[tuple[_Item, ...]]: ...
    def texts(
        self,
        items_of: Callable[[Production], Sequence[str | int]],
        separator: str,
        ranks: Iterable[int] | None = None,
    ) -> list[str]: ...
    def fold(
        self,
        combine: Callable[[Production, list[_Result]], _Result],
        ranks: Iterable[int] | None = None,
    ) -> list[_Result]: ...
