"""Trees, grammars and transducers to text. A whole file ends in a newline; one line does not."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import count

from automata.errors import AutomataError
from automata.grammars import Grammar, Slot, Template, trim
from automata.patterns import Variable
from automata.semirings import REAL, Semiring
from automata.tiburon.symbols import STRING, quote, quote_plain
from automata.tiburon.weights import round_weight, write_weight
from automata.transducers import Rule, Transducer
from automata.trees import Tree, spell


def write_tree(tree: Tree) -> str:
    """One line. For a tree that a written transducer must match, pass `quote_tree(tree)`."""
    return spell(tree, lambda node: quote_plain(node.label))


def write_grammar(grammar: Grammar, semiring: Semiring = REAL, *, rounded: bool = False) -> str:
    """The grammar, trimmed if it has a state without productions.

    It is a CFG if its right sides are strings. `rounded` keeps only the digits that Tiburon prints.
    """
    if not grammar.productions:
        raise AutomataError("a grammar without a start state cannot be written")
    if not all(grammar.productions[1:]):
        grammar = trim(grammar)  # such a state would be read as a terminal
    names = _state_names(grammar)
    strings = any(_is_string(p.template) for state in grammar.productions for p in state)
    lines = [f"% TYPE {'CFG' if strings else 'RTG'}", names[0]]
    for name, productions in zip(names, grammar.productions, strict=True):
        for template, tails, score, tie, _ in productions:
            right = _right_side(template, [names[tail] for tail in tails], quote_plain)
            lines.append(f"{name} -> {right}{_ending(score, tie, semiring, rounded)}")
    return "\n".join([*lines, ""])


def write_transducer(
    transducer: Transducer, semiring: Semiring = REAL, *, rounded: bool = False
) -> str:
    """An xR file, or an xRs file if the right sides are strings."""
    kind = "XRS" if any(_is_string(rule.template) for rule in transducer.rules) else "XR"
    rules = (write_rule(rule, semiring, rounded=rounded) for rule in transducer.rules)
    return "\n".join([f"% TYPE {kind}", quote(transducer.start), *rules, ""])


def write_rule(rule: Rule, semiring: Semiring = REAL, *, rounded: bool = False) -> str:
    """One line of a transducer. Its file starts with `write_transducer(Transducer(start, []))`."""
    variables = [node for node in rule.pattern.nodes() if isinstance(node, Variable)]
    names = _distinct([quote(node.name) if node.name else "" for node in variables], "x", ())
    unwritten = iter(names)

    def left_symbol(node: Tree) -> str:
        if isinstance(node, Variable):
            return f"{next(unwritten)}:{quote(node.label) if node.label else ''}"
        return quote(node.label)

    calls = []
    for state, variable in rule.calls:
        if not 0 <= variable < len(names):
            raise AutomataError(f"the pattern {rule.pattern} has no variable {variable} to call")
        calls.append(f"{quote(state)}.{names[variable]}")
    left, right = spell(rule.pattern, left_symbol), _right_side(rule.template, calls, quote)
    ending = _ending(rule.score, rule.tie, semiring, rounded)
    return f"{quote(rule.state)}.{left} -> {right}{ending}"


def _is_string(template: Template) -> bool:
    return template.tree.label == STRING and bool(template.tree.children)


def _right_side(template: Template, slots: Sequence[str], quoted: Callable[[str], str]) -> str:
    def symbol(node: Tree) -> str:
        if not isinstance(node, Slot):
            return quoted(node.label)
        if not 0 <= node.position < len(slots):
            raise AutomataError(f"nothing fills slot {node.position} of {template.tree}")
        return slots[node.position]

    if _is_string(template):
        return " ".join(symbol(node) for node in template.tree.nodes() if not node.children)
    return spell(template.tree, symbol)


def _ending(score: float, tie: int | None, semiring: Semiring, rounded: bool) -> str:
    weight = (round_weight if rounded else write_weight)(score, semiring)
    return f" # {weight}" + ("" if tie is None else f" @ {tie}")


def _state_names(grammar: Grammar) -> list[str]:
    """The grammar's own names, but for those that would be taken for one of its terminals."""
    trees = {id(p.template): p.template.tree for state in grammar.productions for p in state}
    nodes = [node for tree in trees.values() for node in tree.nodes() if not isinstance(node, Slot)]
    terminals = {quote_plain(node.label) for node in nodes if not node.children}
    if grammar.names is None:
        wanted = [""] * len(grammar.productions)
    else:
        wanted = ["" if name in terminals else name for name in map(quote_plain, grammar.names)]
    return _distinct(wanted, "q", (node.label for node in nodes))


def _distinct(wanted: Sequence[str], prefix: str, avoided: Iterable[str]) -> list[str]:
    """The names, with a fresh one for each that is empty or repeated."""
    taken = {*wanted, *avoided}
    fresh = (name for number in count() if (name := f"{prefix}{number}") not in taken)
    names: dict[str, None] = {}
    for name in wanted:
        names[name if name and name not in names else next(fresh)] = None
    return list(names)
