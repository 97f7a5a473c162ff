from wikidsimple.reports.explain import explain
from wikidsimple.results import Edit, Simplification

RESULT = Simplification(
    "We utilize it,\r\nsadly.",
    "We use it.",
    (Edit("substitution", 3, 10, "use", "utilize -> use"), Edit("deletion", 13, 21, "", "")),
)


def test_a_plain_diff_has_a_line_for_each_edit():
    assert explain(RESULT, colour=False) == (
        "We [-utilize-]{+use+} it[-,\nsadly-].\n"
        "  substitution: [-utilize-]{+use+}  (utilize -> use)\n"
        "  deletion: [-, sadly-]\n\n"
    )


def test_colour_takes_the_place_of_brackets():
    assert explain(RESULT, colour=True).startswith("We \x1b[31mutilize\x1b[0m\x1b[32muse\x1b[0m it")


def test_an_unchanged_sentence_is_shown_as_it_is():
    sentence = "“Café” 👩‍🏫\tis open."
    assert explain(Simplification(sentence, sentence), colour=True) == sentence + "\n\n"


def test_control_characters_are_spelled_out():
    odd = "\x1b[2J\x07\x08\x9b\r\x7f\u202e\udce9"
    edit = Edit(odd, len(odd), 2 * len(odd), odd, odd)
    shown = explain(Simplification(odd * 3, odd * 3, (edit,)), colour=False)
    assert shown.replace("\n", "").isprintable()
    assert r"\x1b[2J" in shown
