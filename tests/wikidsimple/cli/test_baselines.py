import json
import subprocess
import sys
from itertools import product
from pathlib import Path

import pytest

from automata.kbest import KBest
from automata.tiburon import read_grammar, unquote
from wikidsimple import WikidSimpleError, train

PEOPLE = ["farmer", "teacher", "doctor", "sailor", "painter", "student"]
THINGS = ["letter", "report", "book", "map", "contract", "poem"]
COMPLEX, SIMPLE = (
    [f"The {person} read the {extra}{thing}." for person, thing in product(PEOPLE, THINGS)]
    for extra in ("whole ", "")
)


def write(path, lines):
    path.write_text("".join(line + "\n" for line in lines), encoding="utf-8")
    return path


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("data")
    pairs = write(folder / "pairs.tsv", map("\t".join, zip(COMPLEX, SIMPLE, strict=True)))
    return pairs, write(folder / "complex", COMPLEX[:8]), write(folder / "simple", SIMPLE[:8])


@pytest.fixture(scope="module", params=["km", "lexicalized-km", "moses-del"])
def model(request, wikidsimple, files, tmp_path_factory):
    folder = tmp_path_factory.mktemp("models") / request.param
    wikidsimple("train", files[0], "--system", request.param, "-o", folder)
    return folder


def test_a_baseline_simplifies_with_no_other_flag(wikidsimple, model):
    text = "The judge read the whole file.\n\n\nHola.\n"
    assert wikidsimple("simplify", "-m", model, stdin=text).stdout == text.replace("whole ", "")


def test_it_is_tuned_and_scored_with_no_other_flag(wikidsimple, model, files, tmp_path):
    # These references want nothing changed, which is not what it was taught.
    data, tuned = ("--source", files[1], "--refs", files[1]), tmp_path / "tuned"
    wikidsimple("tune", "-m", model, *data, "-o", tuned)
    before, after = (
        json.loads(wikidsimple("evaluate", "-m", each, *data, "--oracle", 5, "--json").stdout)
        for each in (model, tuned)
    )
    assert (before["name"], before["unmodified"]) == (model.name, 0)
    assert before["oracle_bleu"] == pytest.approx(100)
    assert after["bleu"] > before["bleu"]


def test_its_forest_can_be_exported(wikidsimple, model):
    forest = read_grammar(wikidsimple("export", "-m", model, "--text", COMPLEX[0]).stdout)
    (best,) = KBest(forest, 1).yields()
    assert list(map(unquote, best)) == "the farmer read the letter .".split()


@pytest.mark.parametrize("model", ["km"], indirect=True)
def test_what_a_baseline_cannot_do_is_an_error(wikidsimple, model, tmp_path):
    glossary = write(tmp_path / "terms.txt", ["map"])
    for arguments, message in [
        (("simplify", "--preset", "light"), "choose from km"),
        (("simplify", "--length", 0.5), "cannot aim at a length"),
        (("simplify", "--glossary", glossary), "takes no glossary"),
        (("export",), "has no transducer"),
    ]:
        assert message in wikidsimple(*arguments, "-m", model, status=1).stderr
    with pytest.raises(WikidSimpleError, match="unknown system 't3'"):
        train([("a", "a")], tmp_path / "new", system="t3")
    with pytest.raises(WikidSimpleError, match="not for km"):
        train([("a", "a")], tmp_path / "new", system="km", least_counts=(1, 1, 1, 1))


def test_one_script_compares_all_systems_on_any_corpus(files):
    pairs, *sentences = files
    sets = [word for name in ("--dev", "--test", "--sari") for word in (name, *sentences)]
    command = [sys.executable, "-m", "scripts.compare_systems", "--pairs", pairs, *sets]
    done = subprocess.run(command, cwd=Path(__file__).parents[3], capture_output=True, check=True)
    lines = [line for line in done.stdout.decode().splitlines() if line.startswith("| ")]
    rows = {name.strip("`"): cells for name, *cells in (line[2:-2].split(" | ") for line in lines)}
    assert list(rows)[1:6] == ["No change", "thesis", "light", "balanced", "strong"]
    assert rows["No change"][3:5] == ["1.00", "100.0%"]
    for name in ("km", "lexicalized-km", "moses-del"):
        assert rows[name][0] == "100.00 (100.0 to 100.0)"
        assert rows[name][3:5] == ["0.86", "0.0%"]
