"""May, Knight and Vogler (2010), "Efficient Inference through Cascades of Weighted Tree
Transducers": each transducer is applied to the forest that the one before it made.

A rule that uses each variable once works on the packed forest. One that copies a variable needs
the same tree in every copy, and one that drops it still owes that subtree's weight, so there the
derivations of that one subtree are listed.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

from automata.components import components
from automata.errors import AutomataError
from automata.grammars import Grammar, Production, Slot, Template, trim
from automata.normal_form import NormalForm, Step
from automata.patterns import Variable
from automata.transducers import Rule, Transducer, apply
from automata.trees import Tree

LISTING_LIMIT = 500_000  # for each transducer

_EPSILON = Template(Slot(0))
_Scored = tuple[float, tuple[int, ...]]  # a score, and states of the forest


def apply_cascade(transducers: Sequence[Transducer], tree: Tree) -> Grammar:
    """A derivation for each way through the transducers in turn, with the sum of their scores.

    Raises `AutomataError` if a rule copies or drops a subtree with infinitely many derivations, if
    a pattern must look through a cycle of epsilon rules, or if one transducer needs more than
    `LISTING_LIMIT` alternatives listed.
    """
    if not transducers:
        return Grammar([[Production(Template(tree), ())]])
    forest = trim(apply(transducers[0], tree))
    for number, transducer in enumerate(transducers[1:], 2):
        try:
            forest = trim(_apply_to_forest(transducer, _Forest(forest)))
        except AutomataError as error:
            raise AutomataError(f"transducer {number} of the cascade: {error}") from None
    return forest


def _apply_to_forest(transducer: Transducer, forest: _Forest) -> Grammar:
    rules: dict[tuple[str, str, int | None], list[Rule]] = defaultdict(list)
    for rule in transducer.rules:
        arity = None if isinstance(rule.pattern, Variable) else len(rule.pattern.children)
        rules[rule.state, rule.pattern.label, arity].append(rule)
    pairs = [(transducer.start, 0)]
    numbers = {pairs[0]: 0}

    def number(state: str, source: int) -> int:
        if numbers.setdefault((state, source), len(pairs)) == len(pairs):
            pairs.append((state, source))
        return numbers[state, source]

    result: list[list[Production]] = []
    for state, source in pairs:  # grows as pairs are reached
        productions = []
        # The forest settles on a root before any rule is tried, so that its epsilon rules and
        # the transducer's are taken in one order only.
        for label, tails, score in forest.steps[source]:
            if label is None:
                productions.append(Production(_EPSILON, (number(state, tails[0]),), score))
                continue
            node = forest.node_state(label, tails)
            for key in dict.fromkeys([(label, len(tails)), (label, None), ("", None)]):
                for rule in rules.get((state, *key), ()):
                    for more, bound in forest.bindings(rule, node):
                        calls = tuple(number(called, bound[at]) for called, at in rule.calls)
                        total = score + more + rule.score
                        productions.append(Production(rule.template, calls, total, None, rule))
        result.append(productions)
    return Grammar(result)


class _Forest(NormalForm):
    """A trimmed forest that gains states for the parts of it that variables bind."""

    def __init__(self, grammar: Grammar) -> None:
        super().__init__(grammar)
        self._listed = 0
        self._labelled: dict[tuple[int, str], int] = {}
        self._roots: dict[int, list[Step]] = {}
        self._trees: dict[int, list[tuple[float, int]]] = {}

    def bindings(self, rule: Rule, state: int) -> Iterator[_Scored]:
        """Each match of the pattern, with copied and dropped variables bound to single trees."""
        for score, bound in self._matches(rule.pattern, state):
            uses = Counter(variable for _, variable in rule.calls)
            choices = [
                [(0.0, part)] if uses[variable] == 1 else self._derivations(part)
                for variable, part in enumerate(bound)
            ]
            yield from self._combine(score, choices)

    def _matches(self, pattern: Tree, state: int) -> Iterator[_Scored]:
        # A score, the bindings, and a linked list of the patterns and states still to match.
        stack: list[tuple[float, tuple[int, ...], Any]] = [(0.0, (), (pattern, state, None))]
        while stack:
            score, bound, pending = stack.pop()
            if pending is None:
                yield score, bound
                continue
            node, state, rest = pending
            if isinstance(node, Variable):
                part = self._with_label(state, node.label) if node.label else state
                if self.steps[part]:
                    stack.append((score, (*bound, part), rest))
                continue
            steps = self._root_steps(self._with_label(state, node.label))
            fitting = [step for step in steps if len(step.tails) == len(node.children)]
            self._spend(len(fitting))
            for step in fitting:
                pending = rest
                for child, tail in zip(node.children[::-1], step.tails[::-1], strict=True):
                    pending = (child, tail, pending)
                stack.append((score + step.score, bound, pending))

    def _with_label(self, state: int, label: str) -> int:
        """A state for those derivations whose root has the label. It has no steps if none has."""
        known = self._labelled

        def unknown(head: int) -> list[int]:
            return [tail for tail in self._epsilon_tails(head) if (tail, label) not in known]

        if (state, label) in known:
            return known[state, label]
        for members, _ in components([state], unknown):
            steps = [step for member in members for step in self.steps[member]]
            if all(step.label == label for step in steps):
                known[members[0], label] = members[0]
                continue
            below = [known.get((s.tails[0], label)) for s in steps if s.label is None]
            alive = any(step.label == label for step in steps) or any(
                self.steps[part] for part in below if part is not None
            )
            known.update(
                ((member, label), at) for at, member in enumerate(members, len(self.steps))
            )
            for member in members:
                self.steps.append(self._narrow(member, label, members) if alive else [])
        return known[state, label]

    def _narrow(self, state: int, label: str, component: list[int]) -> list[Step]:
        steps = []
        for step in self.steps[state]:
            if step.label == label:
                steps.append(step)
            elif step.label is None:
                part = self._labelled[step.tails[0], label]
                if step.tails[0] in component or self.steps[part]:
                    steps.append(step._replace(tails=(part,)))
        return steps

    def _epsilon_tails(self, state: int) -> list[int]:
        return [step.tails[0] for step in self.steps[state] if step.label is None]

    def _root_steps(self, state: int) -> list[Step]:
        """The steps that make the state's root, once for each chain of epsilon rules to them."""
        known = self._roots

        def unknown(head: int) -> list[int]:
            return [tail for tail in self._epsilon_tails(head) if tail not in known]

        for (head, *_), cyclic in () if state in known else components([state], unknown):
            if cyclic:
                raise AutomataError("a pattern must look through a cycle of epsilon rules")
            known[head] = []
            for step in self.steps[head]:
                if step.label is None:
                    below = known[step.tails[0]]
                    self._spend(len(below))
                    known[head] += [s._replace(score=s.score + step.score) for s in below]
                else:
                    known[head].append(step)
        return known[state]

    def _derivations(self, state: int) -> list[tuple[float, int]]:
        """Each derivation's score, and a state that makes only its tree, at no cost."""
        known = self._trees

        def unknown(head: int) -> list[int]:
            return [tail for step in self.steps[head] for tail in step.tails if tail not in known]

        for (head, *_), cyclic in () if state in known else components([state], unknown):
            if cyclic:
                raise AutomataError(
                    "a rule copies or drops a subtree that has infinitely many derivations"
                )
            known[head] = [
                (total, parts[0] if label is None else self.node_state(label, parts))
                for label, tails, score in self.steps[head]
                for total, parts in self._combine(score, [known[tail] for tail in tails])
            ]
            self._spend(len(self.steps[head]))
        return known[state]

    def _combine(self, score: float, choices: list[list[tuple[float, int]]]) -> Iterator[_Scored]:
        self._spend(math.prod(map(len, choices)))
        for chosen in product(*choices):
            yield score + sum(more for more, _ in chosen), tuple(part for _, part in chosen)

    def _spend(self, alternatives: int) -> None:
        self._listed += max(alternatives - 1, 0)  # where there is no choice, nothing is unpacked
        if self._listed > LISTING_LIMIT:
            raise AutomataError(
                f"its copying, dropping or deep rules need over {LISTING_LIMIT:,} intermediate "
                "subtrees listed; apply it to the k best trees of the stage before instead"
            )
