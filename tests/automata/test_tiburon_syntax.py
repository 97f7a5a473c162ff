import math
import pickle
import random

import pytest

from automata.errors import AutomataError
from automata.grammars import Grammar, Production, Slot, Template
from automata.patterns import Variable
from automata.tiburon import (
    TiburonSyntaxError,
    quote,
    quote_tree,
    read_grammar,
    read_transducer,
    read_trees,
    unquote,
    write_grammar,
    write_rule,
    write_transducer,
    write_tree,
)
from automata.tiburon.weights import read_weight, round_weight, round_weights, write_weight
from automata.transducers import Rule, Transducer
from automata.trees import Tree, fold_tree

AWKWARD = [
    *(",", ".", "#", "%", "@", "->", ":", "U.S.", "NP^S[VBD/ran]", "''", '"', '""a', '5"', "a->b"),
    *("q0", "q1", "x0", "x0:", "q.x0", "(", ")", "-", ">", "a b", "a\nb\r", "\u00a0", "\u2028"),
    *("*e*", "&quot;.", "&amp;.", "AT&T", "\\", "é", "% TYPE CFG", "\ufeff"),
]


def unquoted(tree):
    return fold_tree(tree, lambda node, children: Tree(unquote(node.label), children))


def test_quotes_are_part_of_a_symbol():
    [tree] = read_trees('A ( a "a""b c" """ "%" 9.5 : ) # 0.5 % a comment')
    assert tree.leaves() == ["a", '"a"', '"b c"', '"""', '"%"', "9.5", ":"]


def test_line_endings_comments_and_a_byte_order_mark():
    assert read_trees("\ufeff% TYPE TREE\r\na\r\n\r\n % \x1f\rb% c\n") == [Tree("a"), Tree("b")]
    assert read_trees("") == []


def test_a_grammar():
    grammar = read_grammar("q\n r->r(a) #0 \n q -> A(r q) # 2.5E-1 @ 3 \n q -> r @4")
    start = [
        Production(Template(Tree("A", [Slot(0), Slot(1)])), (1, 0), math.log(0.25), 3),
        Production(Template(Slot(0)), (1,), 0, 4),
    ]
    other = [Production(Template(Tree("r", [Tree("a")])), (), -math.inf)]
    assert grammar == Grammar([start, other], ["q", "r"])


def test_a_transducer():
    transducer = read_transducer('q \n q.A(y: NP "x 0":NP) -> B(r."x 0" y q."x 0") # .5 @ 1')
    pattern = Tree("A", [Variable(), Tree("NP"), Variable("NP")])
    template = Template(Tree("B", [Slot(0), Tree("y"), Slot(1)]))
    rule = Rule("q", pattern, template, (("r", 1), ("q", 1)), math.log(0.5), 1)
    assert transducer == Transducer("q", [rule])
    assert write_rule(rule) == "q.A(x0: NP x1:NP) -> B(r.x1 y q.x1) # 0.5 @ 1"


@pytest.mark.parametrize(
    ("read", "text", "line", "column", "message"),
    [
        (read_trees, "a\nA(b c % )", 2, 6, "a symbol or ')', found the end of the line"),
        (read_trees, "A(b))", 1, 5, "expected the end of the line"),
        (read_trees, "A()", 1, 3, "expected a symbol"),
        (read_trees, "(A b)", 1, 1, "expected a symbol"),
        (read_trees, 'A("b)', 1, 3, "never closed"),
        (read_trees, "A(b\x1e)", 1, 4, "control character"),
        (read_trees, 'A("\x1f")', 1, 4, "control character"),
        (read_grammar, "% nothing", 1, 1, "start state"),
        (read_grammar, "q -> a", 1, 3, "start state"),
        (read_grammar, "% TYPE CFG\nq", 1, 8, "type RTG, found CFG"),
        (read_grammar, "q\n-> a", 2, 1, "expected a state"),
        (read_grammar, "q\nq a", 2, 3, "expected '->'"),
        (read_grammar, "q\nq ->", 2, 5, "expected a symbol"),
        (read_grammar, "q\nq -> a b", 2, 8, "expected the end of the line"),
        (read_grammar, "q\nq -> a # -1", 2, 8, "weight"),
        (read_grammar, "q\nq -> a # nan", 2, 8, "weight"),
        (read_grammar, "q\nq -> a #", 2, 8, "weight"),
        (read_grammar, "q\nq -> a @ 1.5", 2, 8, "tie group"),
        (read_transducer, "q.a -> a", 1, 1, "start state"),
        (read_transducer, "q\nq -> a", 2, 1, "a state and a full stop"),
        (read_transducer, "q\nq.A(x: x:) -> a", 2, 8, "bound twice"),
        (read_transducer, "q\nq.x:A(b) -> a", 2, 6, "expected '->'"),
        (read_transducer, "q\nq.A(U.S.) -> a", 2, 5, "needs quotes"),
        (read_transducer, "q\nq.A(x:) -> q.y", 2, 14, "variable of the left side"),
        (read_transducer, "q\nq.A(x:) -> q.", 2, 14, "variable of the left side"),
        (read_transducer, "q\nq.A(x:) -> B(x:)", 2, 14, "needs quotes"),
    ],
)
def test_a_syntax_error_says_where(read, text, line, column, message):
    with pytest.raises(TiburonSyntaxError) as caught:
        read(text, "rules.txt")
    assert str(caught.value).startswith(f"rules.txt line {line}, column {column}: ")
    assert message in str(pickle.loads(pickle.dumps(caught.value)))


def test_a_damaged_file_is_refused_or_round_trips(rng):
    pieces = ["", " ", "(", ")", ".", ":", '"', "#", "@", "%", "->", "\n", "x", "-", "\x1f"]
    for read, write, sound in [
        (read_grammar, write_grammar, 'q\nq -> A(q "b") # 0.5 @ 1'),
        (read_transducer, write_transducer, 'q\nq.A(x: y:B) -> C(q.x "d") # 0.5 @ 1'),
    ]:
        for _ in range(400):
            at = rng.randrange(len(sound))
            text = sound[:at] + rng.choice(pieces) + sound[at + rng.randint(0, 2) :]
            try:
                thing = read(text)
            except TiburonSyntaxError:
                continue
            assert read(write(thing)) == thing


@pytest.mark.parametrize("label", [*AWKWARD, ""])
def test_any_label_can_be_written(label):
    symbol = quote(label)
    assert (quote(symbol), unquote(symbol)) == (symbol, label)
    assert unquoted(*read_trees(write_tree(Tree(label, [Tree(label)])))).label == label
    tree = quote_tree(Tree(label, [Tree(label)]))
    assert read_trees(write_tree(tree)) == [tree]

    def transducer(label):
        pattern = Tree(label, [Tree(label), Variable(label if unquote(label) else "", label)])
        template = Template(Tree(label, [Slot(0), Tree(label)]))
        return Transducer(label, [Rule(label, pattern, template, ((label, 0),))])

    assert read_transducer(write_transducer(transducer(label))) == transducer(symbol)
    assert read_transducer(write_transducer(transducer(symbol))) == transducer(symbol)


def test_forests_round_trip(random_grammar, derivations, bag):
    for _ in range(80):
        forest = random_grammar((0.1, 0.3), cyclic=True, words=["q0", "q1", "q2", *AWKWARD])
        grammar = read_grammar(write_grammar(forest))
        found = [(score, unquoted(tree)) for score, tree in derivations(grammar, -5)]
        assert bag(found) == bag(derivations(forest, -5))
        assert read_grammar(write_grammar(grammar)) == grammar


def test_state_names_cannot_collide():
    start = [Production(Template(Tree("A", [Slot(0), Slot(1), Tree("q0")])), (1, 2))]
    leaf = [Production(Template(Tree("a")), ())]
    grammar = read_grammar(write_grammar(Grammar([start, leaf, leaf], ["a", "q1", "q1"])))
    assert grammar == Grammar([start, leaf, leaf], ["q2", "q1", "q3"])


def test_variable_names_cannot_collide():
    pattern = Tree("A", [Variable(), Variable(name="x0"), Variable(name="x0")])
    rule = Rule("q", pattern, Template(Slot(0)), (("q", 2),))
    assert write_rule(rule) == "q.A(x1: x0: x2:) -> q.x2 # 1.0"


def test_weights_round_trip(rng):
    for scale in (1e-15, 1e-3, 1, 30, 750, 1e6):
        for _ in range(100):
            score = rng.uniform(-scale, scale)
            again = read_weight(write_weight(score))
            assert again == pytest.approx(score, rel=1e-15, abs=1e-15)
            assert read_weight(write_weight(again)) == again
    assert read_weight(write_weight(-math.inf)) == -math.inf


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        (Rule("q", Tree("a\x1e"), Template(Tree("a")), ()), "control character"),
        (Rule("q", Tree("a"), Template(Tree("a")), (), math.nan), "score nan"),
        (Rule("q", Tree("a"), Template(Tree("a")), (), math.inf), "score inf"),
        (Rule("q", Tree("a"), Template(Slot(0)), (("q", 0),)), "no variable 0"),
        (Rule("q", Variable(), Template(Slot(0)), ()), "slot 0"),
    ],
)
def test_what_could_not_be_read_is_not_written(rule, message):
    with pytest.raises(AutomataError, match=message):
        write_rule(rule)


def test_weights_are_rounded_together_as_they_are_alone():
    chance = random.Random(0)
    round_numbers = [
        math.log(digits * 10.0**-power) for digits in (1, 2.5) for power in range(1, 300)
    ]
    scores = [0.0, *round_numbers, *(-chance.expovariate(0.05) for _ in range(2000))]
    for some in (scores, [*scores, -1000.0], [*scores, 3.0], []):
        assert round_weights(some) == list(map(round_weight, some))
