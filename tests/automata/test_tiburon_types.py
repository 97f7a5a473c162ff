"""Type detection, string right sides, tropical weights and Tiburon's number format."""

import math

import pytest

from automata.grammars import Grammar
from automata.semirings import REAL, TROPICAL
from automata.tiburon import (
    TiburonSyntaxError,
    detect_type,
    read,
    write_grammar,
    write_transducer,
    write_tree,
)
from automata.tiburon.weights import read_weight, round_weight

SOUND = {
    "TREE": 'A(b "c d")\nB(e) # 0.5\n',
    "RTG": 'q\nq -> A(r "b") # 0.5 @ 1\nr -> q\nr -> 9.5 % c\n',
    "CFG": 'q\nq -> r "b" # 0.5 @ 1\nr -> *e*\nr -> q\n',
    "XR": 'q\nq.A(x: y:B) -> C(q.x "d") # 0.5 @ 1\nq.x: -> r.x\n',
    "XRS": 'q\nq.x: -> r.x\nq.A(x: y:B) -> q.x "d" r.x # 0.5 @ 1\nr.b -> *e*\n',
}


def write(thing, semiring):
    if isinstance(thing, list):
        return "\n".join(["% TYPE TREE", *map(write_tree, thing)])
    return (write_grammar if isinstance(thing, Grammar) else write_transducer)(thing, semiring)


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        *SOUND.items(),
        ("TREE", 'a\nB("->") % ->'),
        ("TREE", "% TYPE TREEBATCH\na\nb"),
        ("STRING", "a b"),
        ("RTG", "q\nq -> a"),
        ("RTG", "q.0\nq.0 -> A(b)"),
        ("RTG", "q\nr.1 -> a\nq -> A(r.1)"),
        ("CFG", "% a note\n% TYPE CFG\nq\nq -> a"),
        ("CFG", "q\n" + "q -> a\n" * 5000 + "q -> a b"),
        ("XR", "q\nq.x: -> q.x"),
    ],
    ids=lambda value: value[:20],
)
def test_detection(kind, text):
    assert detect_type(text) == kind


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("q\nq -> a b\nq -> A(b)", "line 3, column 7: found '\\('"),
        ("q\nq -> a b\nq -> # 1", "line 3, column 6: .*empty string"),
        ("q -> a", "line 1, column 3: expected the start state"),
    ],
)
def test_a_fault_is_found_whatever_the_type(text, message):
    with pytest.raises(TiburonSyntaxError, match=message):
        read(text)


@pytest.mark.parametrize("semiring", [REAL, TROPICAL], ids=["real", "tropical"])
@pytest.mark.parametrize("kind", SOUND)
def test_a_mutated_file_is_refused_or_round_trips(kind, semiring, rng):
    pieces = [*' ().:"#@%\n\r\tx-0\x1f\x00\ufeff\xa0', "", "->", "e999", "% TYPE XRS\n", "*e*"]
    assert detect_type(write(read(SOUND[kind], "f", semiring), semiring)) == kind
    for _ in range(300):
        text = SOUND[kind]
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(text) + 1)
            text = text[:at] + rng.choice(pieces) + text[at + rng.choice([0, 1, 2, 9]) :]
        try:
            thing = read(text, "f", semiring)
        except TiburonSyntaxError as error:
            assert error.line >= 1 and error.column >= 1
            continue
        assert read(write(thing, semiring), "f", semiring) == thing


def test_tropical_weights():
    texts = ["2", "-1.5", "Infinity", "-1e999", "nan", "--1", "-+1"]
    assert [read_weight(text, TROPICAL) for text in texts] == [-2, 1.5, -math.inf, *[None] * 4]
    scores = [-2, 1.5, 0, 1e-7, -math.inf]
    printed = ["2.000000", "-1.500000", "0.0", "-1E-7", "Infinity"]
    assert [round_weight(score, TROPICAL) for score in scores] == printed


@pytest.mark.parametrize("text", ["0.0", "0.000002", "1.728E-7", "12.500000", "3E-900", "3E900"])
def test_real_weights_print_as_they_were_read(text):
    assert round_weight(read_weight(text)) == text
