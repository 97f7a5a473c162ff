"""From the inputs to one result, in Tiburon's order: combine, normalise, determinise, prune."""

from __future__ import annotations

import math
import random
from argparse import Namespace
from collections.abc import Iterator, Sequence
from pathlib import Path

from automata.cascades import apply_cascade
from automata.command import printing
from automata.command.generation import generate
from automata.command.inputs import Input
from automata.determinization import determinize
from automata.errors import AutomataError
from automata.grammars import Grammar, Production, Template, trim
from automata.intersection import intersect
from automata.kbest import KBest
from automata.normalization import normalize, normalize_transducer
from automata.pruning import prune
from automata.tiburon import write_grammar, write_transducer, write_tree
from automata.transducers import Transducer
from automata.trees import Tree

_ROLES = {"RTG": "rtg", "CFG": "cfg", "XR": "tree transducer", "XRS": "string transducer"}


class EmptyLanguageError(AutomataError):
    """One result has no derivation. The rest of a batch is still worth running."""


def check_flags(inputs: Sequence[Input], options: Namespace) -> None:
    """Refuse a flag that has no meaning for what the files will make."""
    first, last = inputs[0], inputs[-1]
    if isinstance(first.content, Transducer):
        for flag, value in (
            ("-k", options.kbest),
            ("-g", options.generate),
            ("-d", options.determinize),
            ("-p", options.prune),
            ("-y", options.print_yields or None),
        ):
            if value is not None:
                raise AutomataError(
                    f"{flag} needs a grammar, but {first.name} is a transducer; put trees before it"
                )
    if options.determinize is not None and last.kind in ("CFG", "XRS"):
        raise AutomataError(f"-d: determinising the strings of {last.name} is not supported")


def summarize(inputs: Sequence[Input]) -> str:
    """What -c says of the files themselves. Like Tiburon, it says nothing of a batch."""
    parts = []
    for name, kind, content in inputs:
        title = f"input {_ROLES.get(kind, 'tree')} {Path(name).name}"
        if isinstance(content, Grammar):
            parts.append(printing.grammar_summary(content, title, kind == "CFG"))
        elif isinstance(content, Transducer):
            parts.append(printing.transducer_summary(content, title))
        elif len(content) == 1:
            parts.append(printing.tree_summary(content[0], title))
    return "".join(parts)


def result(
    inputs: Sequence[Input], number: int, options: Namespace, rng: random.Random
) -> Iterator[str]:
    """The text to print for one tree of a batch, or for inputs without a batch."""
    items = [
        content[number % len(content)] if isinstance(content, list) else content
        for _, _, content in inputs
    ]
    first, semiring = items[0], options.semiring
    if isinstance(first, Transducer):
        if options.normalizeweight:
            first = normalize_transducer(first, semiring)
        if not options.check:
            yield printing.undeclared(write_transducer(first, semiring, rounded=True))
        return
    if isinstance(first, Tree) and len(items) == 1:
        if not options.check:
            leaves = Template(first).frontier
            yield (" ".join(map(str, leaves)) if options.print_yields else write_tree(first)) + "\n"
        elif isinstance(batch := inputs[0].content, list) and len(batch) > 1:
            yield printing.tree_summary(first, f"tree {number + 1} of {Path(inputs[0].name).name}")
        return
    strings = inputs[-1].kind in ("CFG", "XRS")
    grammar = Grammar([[]])
    for title, grammar in _stages(items, options):
        if options.check and title:
            yield printing.grammar_summary(trim(grammar), title, strings)
    if options.check:
        return
    listing = options.kbest is not None or options.generate is not None
    if (listing or grammar is not first) and not trim(grammar).productions[0]:
        raise EmptyLanguageError(_why_empty(inputs, number))
    if options.kbest is not None:
        best = KBest(grammar, options.kbest)
        yield from printing.best_lines(best, semiring, options.print_yields, strings)
    elif options.generate is not None:
        drawn = generate(grammar, options.generate, rng, semiring, options.glimit)
        yield from printing.sample_lines(drawn, semiring, options.print_yields, strings)
    else:
        grammar = grammar if grammar is first else trim(grammar)
        yield printing.undeclared(write_grammar(grammar, semiring, rounded=True))


def _stages(
    items: Sequence[Tree | Grammar | Transducer], options: Namespace
) -> Iterator[tuple[str, Grammar]]:
    """The grammar after each step, with the title under which -c reports it, if it does."""
    transducers = [item for item in items if isinstance(item, Transducer)]
    if transducers and isinstance(items[0], Tree):
        grammar = apply_cascade(transducers, items[0])
        yield "forward application of tree", grammar
    else:
        *others, grammar = (
            Grammar([[Production(Template(item), ())]]) if isinstance(item, Tree) else item
            for item in items
            if not isinstance(item, Transducer)
        )
        yield "", grammar
        for other in reversed(others):
            grammar = intersect(other, grammar)
            yield "intersected RTG", grammar
    if options.normalizeweight:
        # A rule that leads nowhere must not take a share of a product's weight.
        grammar = normalize(trim(grammar) if len(items) > 1 else grammar, options.semiring)
        yield "", grammar
    if options.determinize is not None:
        grammar = determinize(grammar, options.semiring, 60 * options.determinize)
        yield "after determinization", grammar
    if options.prune is not None:
        yield f"pruned to {options.prune}", prune(grammar, -math.log(options.prune))


def _why_empty(inputs: Sequence[Input], number: int) -> str:
    names = [
        f"tree {number + 1} of {name}" if isinstance(content, list) and len(content) > 1 else name
        for name, _, content in inputs
    ]
    if isinstance(inputs[-1].content, Transducer):
        cause = f"{names[0]} has no output under {', '.join(names[1:])}"
    elif len(inputs) > 1:
        cause = f"{' and '.join(names)} have no tree in common"
    else:
        cause = f"no derivation from the start state of {names[0]} comes to an end"
    return f"the language is empty: {cause}"
