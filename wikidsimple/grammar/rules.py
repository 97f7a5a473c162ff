"""A synchronous rule, compiled for the one-state transducer."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from automata.grammars import Slot, Template
from automata.patterns import Variable, key_pattern
from automata.trees import Tree, fold_tree
from wikidsimple.parsing.penn import is_preterminal

STATE = "q"


@dataclass(frozen=True)
class SynchronousRule:
    """Slot i of the template takes variable `variables[i]` of the complex fragment."""

    complex_key: str
    template: Template
    variables: tuple[int, ...]

    @classmethod
    def from_keys(cls, complex_key: str, simple_key: str) -> SynchronousRule:
        variables: list[int] = []

        def build(node: Tree, children: list[Tree]) -> Tree:
            if isinstance(node, Variable):
                variables.append(int(node.label))
                return Slot(len(variables) - 1)
            return Tree(node.label, children)

        template = Template(fold_tree(key_pattern(simple_key), build))
        return cls(complex_key, template, tuple(variables))

    @cached_property
    def pattern(self) -> Tree:
        pattern = key_pattern(self.complex_key)
        for number, variable in enumerate(n for n in pattern.nodes() if isinstance(n, Variable)):
            variable.name = f"x{number}"
        return pattern

    @cached_property
    def lowered_words(self) -> tuple[str | int, ...]:
        return tuple(i.lower() if isinstance(i, str) else i for i in self.template.frontier)

    @cached_property
    def tags(self) -> tuple[str | int, ...]:
        return tuple(
            node.position if isinstance(node, Slot) else node.label
            for node in self.template.tree.nodes()
            if isinstance(node, Slot)
            or (is_preterminal(node) and not isinstance(node.children[0], Slot))
        )

    @cached_property
    def text(self) -> str:
        """Such as VP(x0:VB PP(x1:IN x2:NP)) -> VP(x0 x2)."""
        names = [Tree(f"x{variable}") for variable in self.variables]
        return f"{self.pattern} -> {self.template.fill(names)}"
