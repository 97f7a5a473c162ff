import pytest

from wikidsimple import Simplifier, WikidSimpleError

LONG = (
    "However, the old mill, which stands beside the river, was sold to a wealthy farmer "
    "(a cousin of the miller) after the war, and the family moved to the coast."
)


def glossary(tmp_path, text):
    path = tmp_path / "terms.txt"
    path.write_text(text, encoding="utf-8")
    return path


def test_a_shorter_length_gives_a_shorter_output():
    lengths = [len(Simplifier.load(length=ratio)(LONG).output.split()) for ratio in (0.5, 0.75, 1)]
    assert lengths[0] < lengths[1] < lengths[2]


def test_a_length_that_is_out_of_reach_gives_a_warning(wikidsimple):
    done = wikidsimple("simplify", "--preset", "light", "--length", 0.6, "--text", LONG)
    assert "could not safely reach a length of 0.6" in done.stderr
    assert "could not" not in wikidsimple("simplify", "--length", 0.75, "--text", LONG).stderr


@pytest.mark.parametrize("ratio", ["0", "-1", "nan", "75"])
def test_a_senseless_length_is_refused(wikidsimple, ratio):
    assert "ratio" in wikidsimple("simplify", "--length", ratio, "--text", "a", status=1).stderr


def test_a_glossary_keeps_terms_and_makes_replacements(wikidsimple, tmp_path):
    path = glossary(tmp_path, "# ours\nPurchase\nwidget -> gadget\nfrobnicate\tfix\n")
    text = "They purchased approximately ten widgets. She frobnicated a widget."
    output = wikidsimple("simplify", "--glossary", path, "--text", text).stdout
    assert output == "They purchased about ten gadgets. She fixed a gadget.\n"


def test_a_replacement_is_made_in_a_sentence_of_capitals(tmp_path):
    simplifier = Simplifier.load(glossary=glossary(tmp_path, "lessee -> renter"))
    assert simplifier("THE LESSEE MUST PAY.").output.upper() == "THE RENTER MUST PAY."


def test_a_term_is_never_deleted(tmp_path):
    path = glossary(tmp_path, "miller\nriver\n")
    output = Simplifier.load(preset="strong", length=0.3, glossary=path)(LONG).output
    assert "miller" in output and "river" in output


def test_a_bad_glossary_line_is_named(tmp_path):
    with pytest.raises(WikidSimpleError, match=r"terms\.txt line 2"):
        Simplifier.load(glossary=glossary(tmp_path, "fine\nhalf ->\n"))
