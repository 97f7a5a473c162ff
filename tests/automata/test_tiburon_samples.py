"""The library against what Tiburon 1.0 printed for its own sample files."""

import math
from collections import Counter
from decimal import Decimal

import pytest

from automata.grammars import Slot, trim
from automata.kbest import KBest
from automata.tiburon import (
    read_grammar,
    read_transducer,
    read_trees,
    write_grammar,
    write_transducer,
    write_tree,
)
from automata.transducers import apply


@pytest.fixture
def case(shared_data):
    folder = shared_data / "tiburon"
    rows = (folder / "cases.tsv").read_text("utf-8").splitlines()

    def load(name):
        """Tiburon's arguments, the texts of the files among them, and what it printed."""
        arguments = dict(row.split("\t") for row in rows)[name].split()
        texts = [(folder / "input" / word).read_text("utf-8") for word in arguments if "." in word]
        return arguments, texts, (folder / "expected" / f"{name}.txt").read_text("utf-8")

    return load


def grammars(texts):
    if len(texts) == 1:
        return [read_grammar(texts[0])]
    transducer = read_transducer(texts[1])
    return [apply(transducer, tree) for tree in read_trees(texts[0])]


def rules_of(text):
    """The start and the rules, in any order, with weights to Tiburon's precision."""
    start, *rules = (line for line in text.splitlines() if not line.startswith("%"))
    parts = (rule.rpartition(" # ") for rule in rules)
    endings = ((rule, ending.split()) for rule, _, ending in parts)
    return start, Counter((rule, f"{float(weight):.6f}", *tie) for rule, (weight, *tie) in endings)


@pytest.mark.parametrize(
    "name",
    [
        *("finite-k5", "finite-k26", "even-k100", "treebank-yields-k10", "xr-apply-k90"),
        *("xr-batch-k5", "gk-k8", "tough-rtg-k4", "type-rtg-k4", "wikipedia50-yields-k5"),
    ],
)
def test_k_best(case, name):
    arguments, texts, printed = case(name)
    k = next(int(word) for word in arguments if word.isdigit())
    lines = printed.splitlines()
    for grammar in grammars(texts):
        expected = [line.rsplit(" # ", 1) for line in lines[:k] if line != "0"]
        del lines[:k]
        assert len(KBest(grammar, k)) == len(expected)
        # Further than k, since the choice among those tied with the last is free.
        best = KBest(grammar, k + 200)
        weights = list(map(math.exp, best.scores()))
        if arguments[0].startswith("-y"):
            outputs = map(" ".join, best.yields())
        else:
            outputs = map(write_tree, best.trees())
        unused = list(zip(outputs, weights, strict=True))
        for weight, (output, digits) in zip(weights, expected, strict=False):
            precision = 0.51 * 10.0 ** Decimal(digits).as_tuple().exponent
            assert weight == pytest.approx(float(digits), abs=precision)
            tied = [entry for entry in unused if entry == (output, pytest.approx(weight))]
            if tied:
                unused.remove(tied[0])
            else:
                assert len(best) == k + 200 and weights[-1] == pytest.approx(weight)
                assert derives(grammar, read_trees(output)[0])
    assert not lines


def derives(grammar, tree, state=0):
    def fits(template, node, tails):
        if isinstance(template, Slot):
            return derives(grammar, node, tails[template.position])
        same = (template.label, len(template.children)) == (node.label, len(node.children))
        pairs = zip(template.children, node.children, strict=True)
        return same and all(fits(*pair, tails) for pair in pairs)

    return any(fits(p.template.tree, tree, p.tails) for p in grammar.productions[state])


@pytest.mark.parametrize("name", ["finite-print", "tough-rtg-print"])
def test_a_printed_grammar(case, name):
    _, [text], printed = case(name)
    assert rules_of(write_grammar(read_grammar(text))) == rules_of(printed)


def test_a_printed_transducer(case):
    _, [text], printed = case("tough-xr-print")
    assert rules_of(write_transducer(read_transducer(text))) == rules_of(printed)


def test_a_printed_forest(case):
    _, texts, printed = case("gk-forest")
    [forest] = grammars(texts)
    # Trimming numbers the states in the order in which they are reached, whatever their names.
    written = trim(read_grammar(write_grammar(forest)))
    assert written.productions == trim(read_grammar(printed)).productions


def test_a_printed_tree(case):
    _, [text], printed = case("deep-tree-print")
    assert list(map(write_tree, read_trees(text))) == printed.splitlines()


@pytest.mark.parametrize("name", ["finite-check", "even-check", "treebank-check"])
def test_the_size_of_a_grammar(case, name):
    _, [text], printed = case(name)
    grammar = read_grammar(text)
    states, rules = len(grammar.productions), sum(map(len, grammar.productions))
    assert f"\t{states} states\n\t{rules} rules\n" in printed
    assert read_grammar(write_grammar(grammar)) == grammar


def test_the_size_of_a_transducer(case):
    _, [text], printed = case("xr-check")
    transducer = read_transducer(text)
    assert f"\t{len(transducer.rules)} rules\n" in printed
    assert read_transducer(write_transducer(transducer)) == transducer
