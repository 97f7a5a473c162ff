import json
import shutil
from itertools import product

import pytest

from automata.kbest import KBest
from automata.tiburon import quote_tree, read_transducer, unquote
from automata.transducers import apply
from wikidsimple import Simplifier, WikidSimpleError, evaluate, parse, train, tune
from wikidsimple.parsing.nodes import annotate
from wikidsimple.parsing.penn import read_tree

PEOPLE = ["farmer", "teacher", "doctor", "sailor", "painter", "student"]
THINGS = ["letter", "report", "book", "map", "contract", "poem"]
LESSON = [
    (f"The {person} perused the {thing}.", f"The {person} read the {thing}.")
    for person, thing in product(PEOPLE, THINGS)
]
NEW = "The judge perused the evidence."
THESIS = ("--preset", "thesis")


def write(path, lines):
    path.write_text("".join(line + "\n" for line in lines), encoding="utf-8")
    return path


@pytest.fixture(scope="module")
def model(wikidsimple, tmp_path_factory):
    folder = tmp_path_factory.mktemp("training")
    pairs = write(folder / "pairs.tsv", map("\t".join, LESSON))
    assert "36 pairs" in wikidsimple("train", pairs, "-o", folder / "model").stdout
    return folder / "model"


def test_a_model_makes_the_substitution_that_it_was_taught(wikidsimple, model):
    result = json.loads(wikidsimple("simplify", "-m", model, *THESIS, "--json", stdin=NEW).stdout)
    assert result["output"] == "The judge read the evidence."
    (edit,) = result["edits"]
    assert (edit["kind"], edit["rule"]) == ("substitution", "VBD(perused) -> VBD(read)")


@pytest.mark.parametrize("preset", ["light", "balanced", "strong"])
def test_the_other_presets_learn_it_too_and_inflect_it(model, preset):
    result = Simplifier.load(model, preset=preset)("She is perusing the evidence.")
    assert result.output == "She is reading the evidence."
    assert result.edits[0].rule == "learnt word: peruse -> read"


@pytest.mark.parametrize("preset", ["light", "balanced", "strong"])
def test_tuning_on_sari_learns_what_the_references_want(tmp_path, preset):
    sources = [f"The {person} purchased approximately ten boats." for person in PEOPLE]
    references = [[source.replace("purchased", "bought") for source in sources]]
    tuning = tune(sources, references, tmp_path / "tuned", preset=preset, metric="sari")
    assert tuning.after > tuning.before
    assert Simplifier.load(tuning.model, preset=preset)(sources[0]).output == references[0][0]


def test_a_second_training_parses_nothing(model, tmp_path, monkeypatch):
    monkeypatch.delattr("wikidsimple.training.parse_cache.parse_words")
    folder = train(LESSON, tmp_path / "model")
    assert (folder / "manifest.json").read_text() == (model / "manifest.json").read_text()


@pytest.mark.parametrize("format", ["tokens", "ptb"])
def test_tokens_and_trees_give_the_same_model_as_text(wikidsimple, model, tmp_path, format):
    convert = parse if format == "ptb" else lambda text: text.replace(".", " .")
    files = [write(tmp_path / str(n), [convert(pair[n]) for pair in LESSON]) for n in (0, 1)]
    sides = ("--complex", files[0], "--simple", files[1])
    wikidsimple("train", *sides, "--format", format, "-j", 1, "-o", tmp_path / "model")
    assert (tmp_path / "model/manifest.json").read_text() == (model / "manifest.json").read_text()


def test_the_exported_transducer_runs(wikidsimple, model):
    transducer = read_transducer(wikidsimple("export", "-m", model).stdout)
    tree = quote_tree(annotate(read_tree(parse(LESSON[0][0]))))
    (words,) = KBest(apply(transducer, tree), 5).yields()
    assert " ".join(map(unquote, words)) == "the farmer read the letter ."


def test_tuning_raises_bleu_and_evaluate_agrees(wikidsimple, model, tmp_path):
    # These references undo the lesson, so the weights must learn to keep the input.
    sources = write(tmp_path / "sources", [complex for complex, _ in LESSON[:8]])
    data = ("--source", sources, "--refs", sources, *THESIS)
    before = json.loads(wikidsimple("evaluate", *data, "-m", model, "--oracle", 5, "--json").stdout)
    report = wikidsimple("tune", *data, "-m", model, "-o", tmp_path / "tuned").stdout
    after = json.loads(wikidsimple("evaluate", *data, "-m", tmp_path / "tuned", "--json").stdout)
    assert before["bleu"] < after["bleu"] == pytest.approx(before["oracle_bleu"])
    assert (before["unmodified"], after["unmodified"]) == (0, 1)
    assert f"{before['bleu']:.2f} -> {after['bleu']:.2f}" in report


def test_a_lesson_is_learnt_among_wikipedia_pairs(shared_data, tmp_path):
    lines = (shared_data / "corpus" / "wikipedia-plain.tsv").read_text("utf-8").split("\n")
    pairs = [tuple(line.split("\t")) for line in lines[:1600]]
    folder = train(pairs[:1500] + LESSON, tmp_path / "model", jobs=2)
    for preset in ("thesis", "balanced"):
        assert "judge read" in Simplifier.load(folder, preset=preset)(NEW).output
    sources, references = zip(*pairs[1500:], strict=True)
    tuning = tune(sources, [references], folder, model=folder, preset="thesis", jobs=2)
    scores = evaluate(sources, [references], model=folder, preset="thesis", jobs=2)
    assert tuning.before < tuning.after == pytest.approx(scores.bleu)


@pytest.mark.parametrize(
    ("row", "cause"), [("no tab", "1 column, expected 2"), ("one side\t ", "one side of the pair")]
)
def test_a_bad_row_is_named(wikidsimple, tmp_path, row, cause):
    pairs = write(tmp_path / "pairs.tsv", ["a\tb", row])
    error = wikidsimple("train", pairs, "-o", tmp_path / "model", status=1).stderr
    assert f"pairs.tsv line 2: {cause}" in error
    assert not (tmp_path / "model").exists()


def test_files_of_unequal_length_are_refused(wikidsimple, tmp_path):
    one, two = write(tmp_path / "one", "a"), write(tmp_path / "two", "ab")
    error = wikidsimple("evaluate", "--source", two, "--refs", one, status=1).stderr
    assert "has 2 lines but" in error


def test_training_never_replaces_a_folder_of_other_files(tmp_path):
    write(tmp_path / "notes.txt", ["mine"])
    with pytest.raises(WikidSimpleError, match=r"notes\.txt"):
        train(LESSON, tmp_path)


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("grammar.tsv.gz", "", "truncated or altered"),
        ("manifest.json", "{", "damaged"),
        ("manifest.json", '{"format": 99}', "model format 99"),
    ],
)
def test_a_damaged_model_is_refused(model, tmp_path, name, content, cause):
    folder = shutil.copytree(model, tmp_path / "copy")
    (folder / name).write_text(content)
    with pytest.raises(WikidSimpleError, match=f"copy.*{cause}"):
        Simplifier.load(folder, preset="thesis")
