import json
import os
import random
import signal
import subprocess
import sys
import textwrap
from concurrent.futures import ThreadPoolExecutor

import pytest

from wikidsimple import Simplifier
from wikidsimple.results import apply_edits
from wikidsimple.text.documents import Unit, lines_with_endings, prose_parts

PARAGRAPH = (
    "Dr. Müller purchased approximately 3.5 acres in the U.S. in 1990, and the family subsequently "
    "resided there. The old mill, which stands beside the river, was sold to “a good friend”."
)
MARKDOWN = """\
---
title: They purchased it
---
# They purchased it

They **purchased** an *enormous* house[^1], see [the `purchased` notes](http://a.org/purchased).

- We saw <b>approximately</b> ten [physicians] there.

| Physicians | n |
|---|---|
| They purchased it. | 1 |

```
They purchased it.
```
"""
COMMAND = [sys.executable, "-m", "wikidsimple", "simplify"]


@pytest.fixture(scope="module")
def simplifier():
    return Simplifier.load()


def test_what_is_not_edited_comes_back_as_it_was(simplifier):
    text = "\t They purchased[12] “it” 🙂 — see http://a.org/purchased,  a@b.org or 東京.[3] \r\n\r"
    assert simplifier(text).output == text.replace("purchased[", "bought[")


@pytest.mark.parametrize("width", [20, 45, 72])
def test_wrapping_does_not_change_the_words(simplifier, width):
    wrapped = textwrap.fill(PARAGRAPH, width)
    assert simplifier(wrapped).output.split() == simplifier(PARAGRAPH).output.split()


@pytest.mark.parametrize(
    ("source", "output"),
    [
        ("They **purchase**d it, and re*purchased* it.", None),
        ("They like :additional: things.", None),
        ('She said, "We purchased it. It is sufficient. We purchased more."', None),
        ("They purchased—or sold—it.", "They bought—or sold—it."),
        ("They sold an\n  enormous house.", "They sold a huge\n  house."),
        (
            "The program reads its settings from a folder; config.yaml holds all the other names.",
            "The program reads its settings from a folder. config.yaml holds all the other names.",
        ),
    ],
)
def test_an_edit_disturbs_nothing_around_it(simplifier, source, output):
    assert simplifier(source, format="markdown").output == (output or source)


def test_markdown_keeps_its_markup(wikidsimple, tmp_path):
    path = tmp_path / "my notes.md"
    path.write_text(MARKDOWN)
    expected = MARKDOWN.replace("**purchased** an *enormous*", "**bought** a *huge*")
    expected = expected.replace("<b>approximately", "<b>about")
    expected = expected.replace("| Physicians", "| Doctors").replace(
        "| They purchased", "| They bought"
    )
    assert wikidsimple("simplify", path).stdout == expected


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_any_encoding_gives_the_same_result_under_any_locale(simplifier, encoding):
    environment = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    data = PARAGRAPH.encode(encoding)
    done = subprocess.run(COMMAND, input=data, capture_output=True, env=environment, check=True)
    assert done.stdout.decode() == simplifier(PARAGRAPH).output


@pytest.mark.parametrize(
    "text",
    [
        "Le pont (1850), qui traverse la Seine, est un monument important et attire des visiteurs.",
        "Die Stadt (gegründet 1200) ist also ein Zentrum, und sie hat viele Einwohner.",
        "Город (основан в 1200 году) расположен на реке, и в нём живёт много людей.",
    ],
)
def test_other_languages_come_back_unchanged(simplifier, text):
    assert simplifier(text).output == text


def test_empty_input_gives_empty_output(wikidsimple):
    assert wikidsimple("simplify").stdout == ""


def test_a_pdf_is_refused_by_name(wikidsimple):
    assert "PDF" in wikidsimple("simplify", stdin="%PDF-1.7\n\0", status=1).stderr


def test_the_output_may_be_the_input(wikidsimple, simplifier, tmp_path):
    path = tmp_path / "a.txt"
    path.write_bytes(PARAGRAPH.encode())
    wikidsimple("simplify", path, "-o", path)
    assert path.read_bytes().decode() == simplifier(PARAGRAPH).output


@pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")
@pytest.mark.parametrize("interrupt", [False, True])
def test_a_closed_pipe_or_ctrl_c_ends_quietly(tmp_path, interrupt):
    path = tmp_path / "long.txt"
    path.write_bytes((PARAGRAPH + "\n\n").encode() * 3000)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "start_new_session": True}
    with subprocess.Popen([*COMMAND, path, "-j", "2"], **pipes) as process:
        process.stdout.readline()
        if interrupt:
            os.killpg(process.pid, signal.SIGINT)
            process.stdout.read()
        process.stdout.close()
        errors = process.stderr.read().decode()
    assert process.returncode == (130 if interrupt else 141)
    assert not [line for line in errors.splitlines() if line.strip() and "Simplifying" not in line]


@pytest.mark.parametrize("separator", [" ", "\n", "\n\n"])
def test_prose_is_cut_up_as_it_streams(separator):
    text = f"They purchased a boat.{separator}" * 30_000
    parts = list(prose_parts(lines_with_endings(text.replace("boat. ", "boat.\n", 20_000))))
    assert {part.text for part in parts if isinstance(part, Unit)} == {"They purchased a boat."}
    endless = iter(lambda: f"They purchased a boat.{separator}", None)
    assert next(prose_parts(endless)) == Unit("They purchased a boat.")


@pytest.mark.parametrize(
    ("arguments", "stdin", "message"),
    [
        (["--nbest", 10**9], "", "up to 100,000"),
        (["--format", "ptb"], "(S " * 400 + "(NN a" + ")" * 401, "over 300 levels"),
    ],
)
def test_limits_are_refused(wikidsimple, arguments, stdin, message):
    assert message in wikidsimple("simplify", *arguments, stdin=stdin, status=1).stderr


@pytest.mark.parametrize("preset", ["strong", "thesis"])
def test_edits_always_give_the_output(preset):
    simplifier, rng = Simplifier.load(preset=preset), random.Random(0)
    words = [*PARAGRAPH.split(), "(", ")", "[4]", "🙂", "\n", "an", "—", '"']
    for _ in range(25):
        start = rng.randrange(20)
        sentence = PARAGRAPH.split()[start : start + 18]
        sentence.insert(rng.randrange(len(sentence)), rng.choice(words))
        result = simplifier(" ".join(sentence))
        for each in (result, *result.sentences):
            assert apply_edits(each.source, each.edits) == each.output
            assert all(edit.rule for edit in each.edits)
        assert result.output.count("[4]") == result.source.count("[4]")


def test_the_two_ends_of_a_split_share_a_group():
    text = "Although the road is very narrow, numerous buses use it every day."
    opening, *rest = Simplifier.load(preset="light")(text).edits
    assert [edit.group == opening.group for edit in rest] == [edit.kind == "split" for edit in rest]
    assert any(edit.kind == "split" for edit in rest)


def test_threads_share_a_simplifier():
    texts = [PARAGRAPH.replace("1990", str(year)) for year in range(1950, 1990)]
    shared = Simplifier.load()
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(shared, texts)) == list(Simplifier.load()(texts))


def test_explain_is_plain_in_a_pipe_and_the_page_is_written(wikidsimple, tmp_path):
    page = tmp_path / "page.html"
    shown = wikidsimple(
        "simplify", "--explain", "--html", page, "--text", "They purchased it."
    ).stdout
    assert "[-purchased-]{+bought+}" in shown and "purchase -> buy" in shown
    assert "\x1b" not in shown
    assert "bought" in page.read_text(encoding="utf-8")


def test_several_systems_are_compared_without_a_model(wikidsimple, tmp_path):
    texts = {"source": "They purchased ten big boats", "good": "They bought ten big boats"}
    for name, text in texts.items():
        (tmp_path / name).write_text("".join(f"{text} in {year}.\n" for year in range(30)))
    source, good = (tmp_path / name for name in texts)
    arguments = ("evaluate", "--source", source, "--refs", good, "--hyp", source, good)
    first, second = json.loads(wikidsimple(*arguments, "--json").stdout)["systems"]
    assert second["bleu_interval"] == pytest.approx([100, 100])
    assert second["bleu_difference_interval"] == pytest.approx([100 - first["bleu"]] * 2)
    table = wikidsimple(*arguments, "--html", tmp_path / "report.html").stdout
    assert "100.00 [100.00, 100.00]" in table and "Signature: BLEU|nrefs:1" in table
    assert "<svg" in (tmp_path / "report.html").read_text(encoding="utf-8")
