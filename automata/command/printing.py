"""Lists of derivations and the summaries of -c, as Tiburon prints them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from decimal import Decimal

from automata.counting import count_derivations
from automata.grammars import EMPTY, Grammar, Production, Slot
from automata.kbest import KBest
from automata.semirings import Semiring
from automata.tiburon import detect_type, write_tree
from automata.tiburon.weights import round_weight, round_weights
from automata.transducers import Transducer
from automata.trees import Tree, spell

_LINES_AT_ONCE = 2000
_GAP = "\x1f"  # no symbol of a file holds it


def best_lines(best: KBest, semiring: Semiring, yields: bool, strings: bool) -> Iterator[str]:
    """Blocks of lines. No tree is built: a line is joined from its productions' pieces."""
    scores = best.scores()
    nothing = "" if yields else EMPTY
    for first in range(0, len(scores), _LINES_AT_ONCE):
        block = scores[first : first + _LINES_AT_ONCE]
        ranks = range(first, first + len(block))
        if yields or strings:
            texts = best.texts(lambda production: production.template.frontier, " ", ranks)
        else:
            texts = best.texts(_pieces, "", ranks)
        lines = zip(texts, round_weights(block, semiring), strict=True)
        yield "".join([f"{text or nothing} # {weight}\n" for text, weight in lines])


def _pieces(production: Production) -> list[str | int]:
    """The right side as it is written, with each slot's position in its place."""
    text = spell(
        production.template.tree,
        lambda node: f"{_GAP}{node.position}{_GAP}" if isinstance(node, Slot) else node.label,
    )
    return [int(piece) if at % 2 else piece for at, piece in enumerate(text.split(_GAP))]


def sample_lines(
    drawn: Iterable[tuple[Tree, float]], semiring: Semiring, yields: bool, strings: bool
) -> Iterator[str]:
    for tree, score in drawn:
        if yields or strings:
            text = " ".join(leaf for leaf in tree.leaves() if leaf != EMPTY)
        else:
            text = write_tree(tree)
        yield f"{text or ('' if yields else EMPTY)} # {round_weight(score, semiring)}\n"


def undeclared(text: str) -> str:
    """A written file without its `% TYPE` line, as Tiburon prints it, unless that is needed."""
    body = text.partition("\n")[2]
    return body if detect_type(body) == detect_type(text) else text


def grammar_summary(grammar: Grammar, title: str, strings: bool) -> str:
    productions = [production for state in grammar.productions for production in state]
    terminals = {leaf for p in productions for leaf in p.template.frontier if isinstance(leaf, str)}
    count = count_derivations(grammar)
    return _summary(
        f"{'CFG' if strings else 'RTG'} info for {title}",
        f"{len(grammar.productions)} states",
        f"{len(productions)} rules",
        f"{len(terminals)} unique terminal symbols",
        # Python refuses to print an int of over 4,300 digits, but not a decimal.
        f"{'infinite' if count is None else Decimal(count)} derivations",
    )


def transducer_summary(transducer: Transducer, title: str) -> str:
    rules = transducer.rules
    states = {transducer.start, *(rule.state for rule in rules)}
    states.update(state for rule in rules for state, _ in rule.calls)
    return _summary(f"Transducer info for {title}", f"{len(states)} states", f"{len(rules)} rules")


def tree_summary(tree: Tree, title: str) -> str:
    nodes = sum(1 for _ in tree.nodes())
    return _summary(
        f"Tree info for {title}", f"{nodes} nodes", f"{len(tree.leaves())} yield length"
    )


def _summary(heading: str, *facts: str) -> str:
    return f"{heading}:\n" + "".join(f"\t{fact}\n" for fact in facts)
