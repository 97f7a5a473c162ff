import json
import re

import pytest

from automata.kbest import KBest
from automata.tiburon import read_grammar, unquote
from wikidsimple import Edit, Simplifier
from wikidsimple.results import apply_edits

SENTENCES = [
    "The village, which lies on the northern bank, has approximately 300 inhabitants (as of 2010).",
    "O’Neill subsequently purchased “Old Mill”, and he resided there until his death.",
    "Jackals may occasionally assemble in small packs.",
]
PARAGRAPHS = f"  {SENTENCES[0]} {SENTENCES[1]}\r\n\r\n{SENTENCES[2]}\r\n"
THESIS = ("--preset", "thesis")


def test_prose_is_simplified_in_place(wikidsimple):
    output = wikidsimple("simplify", stdin=PARAGRAPHS).stdout
    assert output != PARAGRAPHS
    assert re.fullmatch(r"  \S.*\S\r\n\r\n\S.*\S\r\n", output)
    assert output == Simplifier.load()(PARAGRAPHS).output


def test_candidates_are_ranked_distinct_and_ordinary_text(wikidsimple):
    lines = wikidsimple("simplify", *THESIS, "--json", "--nbest", 50, stdin=PARAGRAPHS).stdout
    results = [json.loads(line) for line in lines.splitlines()]
    assert [result["source"] for result in results] == SENTENCES
    for result in results:
        texts = [candidate["text"] for candidate in result["candidates"]]
        scores = [candidate["score"] for candidate in result["candidates"]]
        assert len(set(texts)) == len(texts) == 50
        assert scores == sorted(scores, reverse=True)
        edited = apply_edits(result["source"], [Edit(**edit) for edit in result["edits"]])
        assert edited == result["output"] == texts[0]
        assert set(result["candidates"][0]["features"]) == {"rules", "words", "tags", "length"}
        assert not [text for text in texts if re.search(r"-[LR]RB-|``|''| [,.]|\( | \)", text)]


@pytest.mark.parametrize("format", ["lines", "tokens"])
def test_a_line_comes_out_for_each_line(wikidsimple, format):
    lines = wikidsimple("simplify", "--format", format, stdin="Hello .\n\n?\nOne . Two .").stdout
    assert [bool(line) for line in lines.split("\n")] == [True, False, True, True, False]


def test_trees_give_what_their_tokens_give(wikidsimple):
    tokens = "The village -LRB- in Kent -RRB- has approximately 300 inhabitants .\n"
    tree = wikidsimple("parse", "--format", "tokens", stdin=tokens).stdout
    from_tree = wikidsimple("simplify", "--format", "ptb", stdin=tree.replace(" (", "\n (")).stdout
    assert from_tree == wikidsimple("simplify", "--format", "tokens", stdin=tokens).stdout


def test_two_processes_give_what_one_gives(wikidsimple):
    lines = "".join(f"They purchased {number} additional boats.\n" for number in range(450))
    one, two = (wikidsimple("simplify", "--format", "lines", "-j", j, stdin=lines) for j in (1, 2))
    assert one.stdout == two.stdout
    assert len(two.stdout.splitlines()) == 450
    assert "450/" in two.stderr


@pytest.mark.parametrize("preset", [(), THESIS])
def test_a_sentence_that_cannot_be_parsed_comes_back_with_a_warning(wikidsimple, preset):
    text = "they purchased approximately ten " * 100
    done = wikidsimple("simplify", *preset, stdin=text)
    assert done.stdout == text
    assert "sentence 1: a sentence of 400 tokens is left unchanged" in done.stderr


def test_an_exported_forest_holds_the_candidates(wikidsimple):
    tokens = "Jackals may occasionally assemble in small packs ."
    forest = read_grammar(wikidsimple("export", *THESIS, "--text", tokens).stdout)
    best = KBest(forest, 1)
    listed = Simplifier.load(preset="thesis")(tokens, format="tokens", nbest=10_001).candidates
    scores = {candidate.text.lower(): candidate.features["rules"] for candidate in listed}
    text = " ".join(map(unquote, best.yields()[0])).lower()
    assert scores[text] == pytest.approx(best.scores()[0]) == max(scores.values())


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["simplify", "absent.txt"], "absent.txt"),
        (["simplify", "-m", "absent"], "absent is not a model"),
        (["simplify", "--preset", "absent"], "unknown preset 'absent'"),
        (["simplify", "--format", "ptb"], "standard input line 2: the tree that starts here"),
        (["simplify", "a.txt", "--text", "b"], "not both"),
        (["export", "--text", " "], "no sentence"),
    ],
)
def test_bad_input_is_refused(wikidsimple, arguments, message):
    done = wikidsimple(*arguments, stdin="(NN a)\n(S (NN b)\n", status=1)
    assert message in done.stderr
    assert not done.stdout
