import csv
import io
import json

import pytest

from wikidsimple.errors import WikidSimpleError
from wikidsimple.training.pair_files import read_pairs, read_parallel_files

PAIRS = [('"Go," he said; we left.', "We left."), ("The café, now shut, is old.", "It is old.")]


@pytest.fixture
def load(tmp_path):
    def load(name, text):
        (tmp_path / name).write_bytes(text.encode())
        return list(read_pairs(str(tmp_path / name), "text"))

    return load


@pytest.mark.parametrize("name", ["pairs.csv", "pairs.txt"])
@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize(
    "rows",
    [
        PAIRS,
        [("Source", "Target"), PAIRS[0], ("", ""), (), PAIRS[1]],
        [("id", "simple", "complex"), *((1, simple, complex) for complex, simple in PAIRS)],
        [("", *pair, "") for pair in PAIRS],
        [[side.replace(" is ", "\nis ") for side in pair] for pair in PAIRS],
    ],
)
def test_spreadsheets(load, name, delimiter, rows):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    assert load(name, text.getvalue()) == PAIRS


@pytest.mark.parametrize("pair", [('"Go."', '"Run."'), ('"Go on', 'now"'), ('""Go""', "Go")])
def test_quotes_in_plain_tsv_are_text(load, pair):
    assert load("p.tsv", "\t".join(pair) + "\nA b.\tA.\n") == [pair, ("A b.", "A.")]


@pytest.mark.parametrize("name", ["pairs.jsonl", "pairs"])
def test_json_lines(load, name):
    records = [{"id": 1, "tgt": PAIRS[0][1], "src": PAIRS[0][0]}, PAIRS[1]]
    assert load(name, "\n\n".join(map(json.dumps, records))) == PAIRS


@pytest.mark.parametrize("rest", ["\nA b.\tA.", ",\n,\ncomplex,simple\nA b.,A.", '\n["A b.","A."]'])
def test_a_title_is_skipped_aloud(load, rest):
    with pytest.warns(UserWarning, match="line 1: skipped as a title: My pairs"):
        assert load("pairs", "My pairs" + rest) == [("A b.", "A.")]


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("p.tsv", "A b.\nC d.\tC.", "line 1: 1 column"),
        ("p.txt", "Well, no.\nYes, then.", "line 1: 1 column"),
        ("p.tsv", "a\tb\n\nc\t", "line 3: one side"),
        ("p.csv", '"a\nb",c\nd,e,f', "line 3: 3 columns"),
        ("p.csv", 'a,b\n"c,d\ne,f', "line 2: badly quoted"),
        ("p.jsonl", '["a", "b"]\n["a"', "line 2: not valid JSON"),
        ("p.jsonl", '{"a": "b"}', "line 1: expected the keys"),
        ("p.jsonl", '["a", null]', "line 1: `simple` is not a string"),
    ],
)
def test_malformed_rows(load, name, text, message):
    with pytest.raises(WikidSimpleError, match=f"{name} {message}"):
        load(name, text)


def test_parallel_files(tmp_path):
    complex, simple = tmp_path / "complex", tmp_path / "simple"
    complex.write_bytes("complex\nПривет\n\n".encode("cp1251"))
    simple.write_bytes("simple\nДа\n\n".encode("cp1251"))
    arguments = str(complex), str(simple), "text", "cp1251"
    assert list(read_parallel_files(*arguments)) == [("Привет", "Да")]
    simple.write_bytes(b"one\n")
    with pytest.raises(WikidSimpleError, match=r"has 3 lines but .* has 1"):
        list(read_parallel_files(*arguments))
