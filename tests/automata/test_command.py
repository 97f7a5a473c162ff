import io
import re
import shlex
from pathlib import Path

import pytest

from automata.command import run

FILES = {
    "a.rtg": "q\nq -> A(r r) # 2\nr -> b # 3\nr -> c # 1",
    "b.rtg": "s\ns -> A(b t) # 0.5\nt -> c",
    "twice.rtg": "q\nq -> a # 0.3\nq -> a # 0.3\nq -> b # 0.4",
    "a.cfg": "s\ns -> a s # 0.5\ns -> *e* # 0.5",
    "empty.rtg": "q\nq -> A(q)",
    "growing.rtg": "q\nq -> A(q) # 2\nq -> a",
    "endless.rtg": "s\ns -> q\ns -> r\nq -> A(q) # 0.5\nr -> A(r) # 0.4999\nq -> a\nr -> a",
    "bushy.rtg": "q\nq -> A(q q) # 0.999999\nq -> a # 0.000001",
    "tiny.rtg": "q\nq -> A(r r) # 1e-200\nr -> a # 2e-200",
    "bad.rtg": "q\nq -> A(b",
    "a.tree": "A(b c)",
    "batch": "A(b c)\nZ(b)\nA(c c)",
    "pair": "A(b c)\nA(c c)",
    "a.xr": "q\nq.A(x: y:) -> A(q.y q.x) # 0.5\nq.b -> b\nq.c -> c",
    "a.xrs": "q\nq.A(x: y:) -> q.y and q.x\nq.b -> *e*\nq.c -> see",
    "string": "a b c",
    "nothing": "% only a comment",
}


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text, "utf-8")

    def call(line, status=0):
        code = run(shlex.split(line))
        captured = capsys.readouterr()
        assert code == status, captured.err
        return captured

    return call


@pytest.mark.parametrize(
    ("line", "printed"),
    [
        ("-k 1 a.rtg", "A(b b) # 18.000000"),
        ("a.rtg -nyk1", "b b # 0.562500"),
        ("-k 0 a.rtg", ""),
        ("a.rtg -k 9 b.rtg", "A(b c) # 3.000000"),
        ("-k 9 pair a.rtg", "A(b c) # 6.000000|A(c c) # 2.000000"),
        ("-m tropical -k 1 a.rtg", "A(c c) # 4.000000"),
        ("-m tropical b.rtg", "s|s -> A(b t) # 0.500000|t -> c # 0.0"),
        ("-d 1 -k 9 twice.rtg", "a # 0.600000|b # 0.400000"),
        ("-m tropical -d 1 -k 9 twice.rtg", "a # 0.300000|b # 0.400000"),
        ("-p 0.9 -k 9 twice.rtg", "b # 0.400000"),
        ("-p 0.9 -d 1 -k 9 twice.rtg", "a # 0.600000"),
        ("-k 2 a.cfg", "*e* # 0.500000|a # 0.250000"),
        ("-k 1 tiny.rtg", "A(a a) # 4E-600"),
        ("-k 9 a.tree a.xr a.xr", "A(b c) # 0.250000"),
        ("-k 9 a.tree a.xr a.xrs", "and see # 0.500000"),
        ("-g 1 -s 1 --glimit 1 bushy.rtg", "A(a a) # 9.99999E-13"),
        ("-g 1 -s 1 -y bushy.rtg", "a " * 21 + "# 9.9998E-127"),
        ("-g 1 --glimit 1 a.rtg", "A(b b) # 18.000000"),
        ("-g 1 --glimit 0 b.rtg", "A(b c) # 0.500000"),
        ("-g 1 a.tree a.xrs", "see and # 1.000000"),
        ("a.tree a.xrs", "q0|q0 -> q1 and q2 # 1.000000|q1 -> see # 1.000000|q2 -> *e* # 1.000000"),
        ("-y --lookahead 1 batch", "b c|b|c c"),
        ("-c a.tree", "Tree info for input tree a.tree:|\t3 nodes|\t2 yield length"),
        ("-c a.xrs", "Transducer info for input string transducer a.xrs:|\t1 states|\t3 rules"),
    ],
)
def test_what_is_printed(command, line, printed):
    assert "|".join(command(line).out.splitlines()) == printed


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ("-t 5 a.tree a.xr", 2, "EM training is not supported"),
        ("-x CFG a.rtg", 2, "-x/--xform"),
        ("-a 1 a.xr", 2, "-a/--align"),
        ("a.rtg --rmepsilon", 2, "--rmepsilon"),
        ("-m tropicalaccumulative a.rtg", 2, "not supported"),
        ("-e hex a.rtg", 2, "not a known text encoding"),
        ("-k -1 a.rtg", 2, "whole number"),
        ("-p 2 a.rtg", 2, "ratio"),
        ("-ck 1 a.rtg", 2, "at most one"),
        ("- -", 2, "only once"),
        ("a.xr a.xr", 1, "composing transducers"),
        ("a.xr a.tree", 1, "backwards"),
        ("a.xrs string", 1, "backwards"),
        ("a.rtg a.xr", 1, "to a grammar"),
        ("a.tree a.xrs a.xr", 1, "must come last"),
        ("a.cfg a.cfg", 1, "intersecting a CFG"),
        ("-d 1 a.cfg", 1, "not supported"),
        ("-k 1 a.xr", 1, "-k needs a grammar"),
        ("batch pair", 1, "equally many"),
        ("bad.rtg", 1, "bad.rtg line 2, column 9"),
        ("missing", 1, "missing: No such file"),
        ("nothing", 1, "nothing is empty"),
        ("-k 1 empty.rtg", 1, "the language is empty"),
        ("a.rtg twice.rtg", 1, "no tree in common"),
        ("-k 1 growing.rtg", 1, "without bound"),
        ("-d 0.0001 endless.rtg", 1, "determini"),
    ],
)
def test_what_is_refused(command, line, status, message):
    captured = command(line, status)
    assert message in captured.err and not captured.out


def test_a_batch_goes_on_after_a_tree_without_output(command):
    captured = command("-yk 1 batch a.xr", 1)
    assert captured.out == "c b # 0.500000\nc c # 0.500000\n"
    assert "tree 2 of batch has no output under a.xr" in captured.err


def test_check_reports_the_result_too(command):
    last = command("-c a.rtg b.rtg").out.split("RTG info for ")[-1]
    assert last.startswith("intersected RTG:") and last.endswith("\t1 derivations\n")
    assert command("-c empty.rtg").out.endswith("\t0 derivations\n")


def test_tropical_weights_are_not_normalised(command):
    captured = command("-n -m tropical a.rtg")
    assert "warning" in captured.err and captured.out == command("-m tropical a.rtg").out


def test_a_seed_repeats_the_samples(command):
    drawn = command("-g 50 -s 7 a.rtg").out
    assert drawn == command("-g 50 -s 7 a.rtg").out != command("-g 50 -s 8 a.rtg").out
    assert set(drawn.splitlines()) <= set(command("-k 4 a.rtg").out.splitlines())


def test_samples_follow_the_weights(command):
    assert 700 < command("-g 2000 -s 1 twice.rtg").out.count("b") < 900


def test_a_long_list_is_whole_and_in_order(command):
    lines = command("-k 2100 a.cfg").out.splitlines()
    assert [line.count("a") for line in lines] == list(range(2100))


def test_standard_input_and_a_type_that_must_be_declared(command, monkeypatch):
    text = "% TYPE CFG\nq\nq -> a # 1.000000\n"
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
    assert command("-").out == text


def test_output_files_and_encodings(command):
    Path("latin").write_bytes(b"A(b)\nA(\xe9)\n")
    assert "latin line 2, column 3: not valid utf-8" in command("latin", 1).err
    assert not command("-e latin-1 -o out latin").out
    assert Path("out.1").read_bytes() == b"A(\xe9)\n"
    command("-k 1 -o a.tree growing.rtg", 1)
    assert Path("a.tree").read_text("utf-8") == FILES["a.tree"]


def test_the_tutorial(command):
    page = (Path(__file__).parents[2] / "docs" / "automata.md").read_text("utf-8")
    for name, text in re.findall(r"Save this as `(\S+)`:\n\n```text\n(.*?)```", page, re.S):
        Path(name).write_text(text, "utf-8")
    examples = re.findall(r"^\$ wikidsimple automata (.*)\n((?:[^$`].*\n)*)", page, re.M)
    assert examples
    for line, shown in examples:
        assert command(line).out.expandtabs(4) == shown
