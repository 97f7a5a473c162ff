import random
import textwrap
import time

import pytest

from wikidsimple.text.sentences import sentence_spans


def sentences(text):
    return [text[start:end] for start, end in sentence_spans(text)]


PROSE = [
    "Dr. J. Smith joined Acme Inc. in Jan. 2004.",
    "See Roe v. Wade, 410 U.S. 113 (1973), and Art. 5, Sec. 2.",
    "(b) The Tenant shall pay $1,200.50 by 5 p.m. Monday.",
    "Take 2.5 mg b.i.d. with food, e.g. Ensure, and avoid vitamin K.",
    "Patients with E. coli did worse (Lee et al. 2010; Fig. 3).",
    "mRNA levels fell.[12][citation needed]",
    "It was No. 5 in the U.S.",
    'The senator said, "We won. They lost."',
    '"Why?" Maria asked.',
    "He paused... and left!",
    "(It rained. Nobody came.)",
    "She wrote, 'The dogs' bowls are gone. Find them.'",
    'William J. "Bill" Bowerman met "O. J." Simpson.',
    "Is that all?",
]


@pytest.mark.parametrize("width", [30, 45, 60, 72, 80, 10_000])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_prose_however_it_is_wrapped(width, newline):
    text = newline.join(textwrap.wrap(" ".join(PROSE), width))
    assert [" ".join(sentence.split()) for sentence in sentences(text)] == PROSE


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (" \n ", []),
        ("  no stop \n \nand more\n", ["no stop", "and more"]),
        ("Bring:\n- a pen\n  * ink\n• a\n  hat", ["Bring:", "a pen", "ink", "a\n  hat"]),
        ("Steps\n1. Mix it\n2. Bake it\n3) Eat", ["Steps", "Mix it", "Bake it", "Eat"]),
        ("It closed in\n1999. It reopened.", ["It closed in\n1999.", "It reopened."]),
        ("She was then aged\n12. He was not.", ["She was then aged\n12.", "He was not."]),
        ("It grew (see figure\n2) quickly.", ["It grew (see figure\n2) quickly."]),
        ("Introduction\nThe cat sat.", ["Introduction", "The cat sat."]),
        (
            "Side effects\nNausea is common in the first week.",
            ["Side effects", "Nausea is common in the first week."],
        ),
        ("We then met President\nObama at home.", ["We then met President\nObama at home."]),
        ("4.1. Term of the lease.", ["4.1. Term of the lease."]),
        ('He said "go. We went. A "b" came.', ['He said "go.', "We went.", 'A "b" came.']),
        ("One (two. Three.\n\nFour) five.", ["One (two.", "Three.", "Four) five."]),
    ],
)
def test_layout_and_unbalanced_marks(text, expected, newline):
    assert sentences(text.replace("\n", newline)) == [s.replace("\n", newline) for s in expected]


def test_a_paragraph_a_line():
    paragraph = "It goes" + " round and round" * 20
    assert sentences(f"{paragraph}\nHistory\n{paragraph}") == [paragraph, "History", paragraph]


def test_only_whitespace_and_list_markers_are_left_out():
    pieces = [*"aA.?\"'() \n\r\f\u2028", "The ", ". ", "\n- ", "Dr.", "[x]"]
    rng = random.Random(0)
    for _ in range(3000):
        text = "".join(rng.choices(pieces, k=rng.randrange(20)))
        previous = 0
        for start, end in sentence_spans(text):
            assert previous <= start < end, text
            assert text[start:end] == text[start:end].strip(), text
            assert set(text[previous:start].split()) <= {"-"}, text
            previous = end
        assert set(text[previous:].split()) <= {"-"}, text


@pytest.mark.parametrize("unit", ["a", "word ", "A. ", "(", '"a. ', " ", "A\n", ".)", "\r"])
def test_long_input_takes_linear_time(unit):
    started = time.process_time()
    sentence_spans("x" + unit * (100_000 // len(unit)) + "x")
    assert time.process_time() - started < 5


def test_joined_wikipedia_sentences_are_found_again(shared_data):
    lines = (shared_data / "eval/asset/dev.complex").read_text(encoding="utf-8").splitlines()
    paragraphs = [" ".join(lines[index : index + 5]) for index in range(0, len(lines), 5)]
    found = set(sentences("\n\n".join(paragraphs)))
    assert sum(line in found for line in lines) > 0.96 * len(lines)
