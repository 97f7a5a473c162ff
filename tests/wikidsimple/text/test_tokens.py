import random
import time

import pytest

from wikidsimple.text.tokens import needs_space, spelling, split_tokens, tokenize


def words(text):
    return " ".join(token.word for token in tokenize(text))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("", ""),
        ("I don't, can’t and cannot.", "I do n't , ca n't and can not ."),
        ("O’Neil’s dogs’ bowls shouldn't've", "O'Neil 's dogs ' bowls should n't 've"),
        ("the U.S.'s non-U.S. and U.S.-based", "the U.S. 's non-U.S. and U.S.-based"),
        ("rock 'n' roll of the '90s", "rock 'n' roll of the '90s"),
        ("(a) [big] {c}", "-LRB- a -RRB- -LSB- big -RSB- -LCB- c -RCB-"),
        ("\"He said 'no,'\" she said.", "`` He said ` no , ' '' she said ."),
        ("“It’s ‘fine’.”", "`` It 's ` fine ' . ''"),
        ("\"'Go,' I said\"", "`` ` Go , ' I said ''"),
        ('("Hi")—"yes"—"no".', "-LRB- `` Hi '' -RRB- -- `` yes '' -- `` no '' ."),
        ("one—two – three--four - five", "one -- two -- three -- four - five"),
        ("well… so... and . . . end....", "well ... so ... and ... end ... ."),
        ("$4.50, £3m, US$5, 20€ or 5%", "$ 4.50 , £ 3m , US$ 5 , 20 € or 5 %"),
        ("It ended. Then\r\nit began.", "It ended . Then it began ."),
        ("He moved to the U.S.", "He moved to the U.S."),
        ("I said no. So did I.", "I said no . So did I ."),
        ("Take vitamin C. Doctors agree.", "Take vitamin C . Doctors agree ."),
        ("See www.a.org/b?c=1.[2]", "See www.a.org/b?c=1 . [2]"),
        ("(http://a.org/B_(c)).", "-LRB- http://a.org/B_-LRB-c-RRB- -RRB- ."),
        ("True.[12][citation\nneeded] Yes", "True . [12] [citation_needed] Yes"),
        ("hy\u00adphen", "hyphen"),
    ],
)
def test_penn_conventions(text, expected):
    assert words(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "4,500 2.3 10:30 1990–1995 3/4 -5 .45 km/h and/or AT&T C++",
        "Dr. J. R.R. Tolkien Ph.D. e.g. No. 5 c. 1500 E. coli 5p.m. etc.",
        "well-known pre- and post-war jo.b+x@mail.example.org",
        "cafe\u0301s हिन्दी 👩🏽\u200d🔬 Åsarna",
    ],
)
def test_words_that_stay_whole(text):
    assert words(text) == text


def test_every_character_lies_in_one_token():
    pieces = [
        *"aAs1.,'’‘\"“”`-–—…()[]{}$%/@_?  \n\r\xa0\x00\x1c\u0301\u200b\u200d\ufeff\u2028İ中😀",
        *["n't", "cannot", "Dr", "http://", "www.", "[1]", "[citation needed]", ". . .", "'s"],
    ]
    rng = random.Random(0)
    for _ in range(5000):
        text = "".join(rng.choices(pieces, k=rng.randrange(14)))
        end = 0
        for token in tokenize(text):
            assert end <= token.start < token.end <= len(text), text
            assert not text[end : token.start].strip(), text
            assert text[token.start : token.end] == text[token.start : token.end].strip(), text
            assert token.word.split() == [token.word], text
            assert not set(token.word) & set("()"), text
            end = token.end
        assert not text[end:].strip(), text


@pytest.mark.parametrize("unit", ["a", "word ", "a.", "a+", "'s", "[", "[1,", " ", "www.a)", "."])
def test_long_input_takes_linear_time(unit):
    started = time.process_time()
    tokenize(unit * (100_000 // len(unit)))
    assert time.process_time() - started < 5


def test_split_tokens_evens_out_spellings_and_keeps_offsets():
    line = r"""" a "  `` b " ( -RRB- f(x) [ 3\/4 \* don't"""
    tokens = split_tokens(line)
    expected = "`` a '' `` b '' -LRB- -RRB- f-LRB-x-RRB- -LSB- 3/4 * don't"
    assert [token.word for token in tokens] == expected.split()
    assert [line[token.start : token.end] for token in tokens] == line.split()


@pytest.mark.parametrize(
    "text",
    [
        "She said, \"I can't pay $5 (or 10%) for the dogs' 'food'!\"",
        "It's £4 in the '90s; see http://a.org/B_(c).[12][citation needed] Why?",
    ],
)
def test_spelling_and_spacing_undo_tokenising(text):
    penn = words(text).split()
    pairs = zip(["", *penn], penn, strict=False)
    assert "".join(" " * needs_space(*pair) + spelling(pair[1]) for pair in pairs) == text
