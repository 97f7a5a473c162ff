import random

import pytest

from wikidsimple import WikidSimpleError
from wikidsimple.parsing.nodes import annotate, read_annotated, with_heads
from wikidsimple.parsing.passages import join_trees, split_sentences
from wikidsimple.parsing.penn import MAX_DEPTH, as_one_tree, read_tree, read_trees, write_tree
from wikidsimple.parsing.spans import to_bracketing, to_tree

TREE = "(ROOT (S (NP-SBJ (DT The) (NN cat)) (VP (VBD tried) (S (VP (TO to) (VP (VB go))))) (. .)))"


def test_writing_undoes_reading():
    assert write_tree(read_tree(TREE)) == TREE


def test_spans_give_the_tree_back():
    assert to_tree(to_bracketing(read_tree(TREE))) == read_tree(TREE)


def test_trees_of_other_parsers_are_put_under_root_without_traces():
    lines = ["( (S (NP-SBJ-1 (-NONE- *))", "  (VP (VB Go))) )", "(TOP (NP (NN x))) (NN y)"]
    assert [write_tree(tree) for tree in read_trees(lines, "f")] == [
        "(ROOT (S (VP (VB Go))))",
        "(ROOT (NP (NN x)))",
        "(ROOT (NN y))",
    ]


@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        ("(S (NN x)", "never closed"),
        ("words", "outside a tree"),
        ("(S (NN x)))", "outside a tree"),
        ("(S ())", "empty brackets"),
        ("(NP the cat)", "no tag"),
    ],
)
def test_a_bad_tree_is_named_by_line(bad, cause):
    with pytest.raises(WikidSimpleError, match=f"trees.ptb line 2: .*{cause}"):
        list(read_trees([TREE, bad], "trees.ptb"))


def test_nodes_know_head_function_and_span():
    sentence = annotate(read_tree(TREE)).children[0]
    subject = sentence.children[0]
    assert (sentence.word, sentence.tag) == ("tried", "VBD")
    assert (subject.label, subject.function, subject.word) == ("NP", "SBJ", "cat")
    assert (subject.start, subject.end, subject.leaves()) == (0, 2, ["the", "cat"])
    assert "(NP-SBJ[cat] (DT The)" in write_tree(with_heads(read_tree(TREE)))


@pytest.mark.parametrize(
    "line",
    [
        "It rained . | We left .",
        "He said `` Go . '' | We went .",
        "Jeopardy ! Kids is a show .",
        "It -LRB- see p . 5 -RRB- is long .",
    ],
)
def test_a_line_of_tokens_is_cut_into_sentences(line):
    sentences = split_sentences(line.replace("| ", "").split())
    assert " | ".join(map(" ".join, sentences)) == line


@pytest.mark.parametrize(
    "written",
    [
        TREE,
        "(ROOT (S (`` ``) (NP (PRP It)) (VP (VBZ is))) (S (NP-SBJ (NNP Ann)) (VP (VBD ran))))",
        "(ROOT (NN Word))",
    ],
)
def test_reading_and_annotating_in_one_pass(written):
    def facts(root):
        return [(n.label, n.function, n.word, n.tag, n.start, n.end) for n in root.nodes()]

    assert facts(read_annotated(written)) == facts(annotate(read_tree(written)))


def test_the_quick_check_of_a_tree_agrees_with_reading_it():
    def outcome(function, text):
        try:
            return function(text)
        except WikidSimpleError as error:
            return str(error)

    def slowly(text):
        return write_tree(join_trees(list(read_trees([text], "file"))))

    rng = random.Random(0)
    texts = [f"(ROOT{' (X' * n} a{')' * n})" for n in range(MAX_DEPTH - 3, MAX_DEPTH + 3)]
    for _ in range(3000):
        at = rng.randrange(len(TREE))
        new = rng.choice(["", ")", "(", " ", " (X", " (-NONE- *)", ") (ROOT", " (NN a)"])
        texts.append(TREE[:at] + new + TREE[at + rng.randrange(3) :])
    for text in texts:
        assert outcome(lambda text: as_one_tree(text, "file"), text) == outcome(slowly, text)
