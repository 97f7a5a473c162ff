import pytest

from rerank.readability import count_syllables, fkgl


def test_formula():
    grade = fkgl(["The committee considered several alternatives.", "Nobody agreed."])
    assert grade == pytest.approx(0.39 * 7 / 2 + 11.8 * 19 / 7 - 15.59)


@pytest.mark.parametrize(
    ("count", "words"),
    [
        (1, "the make liked makes league called 1984 James's"),
        (2, "table handled wanted boxes places nation being agreed"),
        (3, "piano syllable radio"),
    ],
)
def test_syllables(count, words):
    assert {word: count_syllables(word) for word in words.split()} == dict.fromkeys(
        words.split(), count
    )


def test_a_text_may_hold_several_sentences():
    sentences = ['Everybody said "impossible!"', "nobody listened.", "Universities continued"]
    assert fkgl([" ".join(sentences)]) == fkgl(sentences) > 0


def test_abbreviations_and_decimals_end_no_sentence():
    assert fkgl(["Dr. J. Robinson calculated 3.5 alternatives."]) == fkgl(
        ["Dr J Robinson calculated 35 alternatives"]
    )


def test_penn_tokens_grade_as_their_text():
    tokens = "`` Canada 's university -LRB- originally -RRB- is n't available . ''"
    assert fkgl([tokens]) == fkgl(["“Canada’s university (originally) isn't available.”"]) > 0


@pytest.mark.parametrize("texts", [[], ["", "..."], ["Go."]])
def test_never_below_zero(texts):
    assert fkgl(texts) == 0


def test_a_bare_string_is_refused():
    with pytest.raises(ValueError, match="list of texts"):
        fkgl("One text.")
