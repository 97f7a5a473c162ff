from dataclasses import replace

import pytest

from wikidsimple.errors import WikidSimpleError
from wikidsimple.evaluation import evaluate
from wikidsimple.reports.evaluation import SystemReport, evaluation_page

MARKUP = '"></title></script><script>window.ran = 1</script><img src=x>'
SOURCES = ["We utilize it very often.", "It works.", MARKUP]
OUTPUTS = ["We use it often.", "It works.", ""]


@pytest.fixture(scope="module")
def system():
    scores = evaluate(SOURCES, [["We use it a lot.", "It works.", "No."]], outputs=OUTPUTS)
    scores = replace(scores, sari_interval=None)
    return SystemReport("ours", scores, SOURCES, OUTPUTS, [40.0, 60.0, 5.0], {"deletion": 2})


def test_the_page_shows_scores_plots_and_sentences_as_text(browse, system):
    scores = replace(system.scores, sari_interval=(1.0, 2.5), signature=MARKUP)
    scores = replace(scores, sari_difference_interval=(-1.0, 2.0))
    systems = [system, replace(system, name=MARKUP, scores=scores, edit_kinds={MARKUP: 1})]
    steps = """return {
      ran: window.ran ?? document.images.length,
      names: texts("#scores tbody th"),
      sari: texts("#scores td:nth-child(3)"),
      signatures: texts("code"),
      plots: [...document.querySelectorAll("svg")].map((svg) => svg.ariaLabel),
      sources: texts("section:first-of-type td:nth-child(3)"),
    };"""
    seen = browse(evaluation_page(systems, MARKUP), steps)
    assert seen["ran"] == 0
    assert seen["names"] == ["ours", MARKUP, "Source, unchanged"]
    sari = f"{scores.sari:.2f}"
    assert seen["sari"] == [
        sari,
        f"{sari}\n1.00–2.50\nΔ -1.00 to +2.00",
        f"{scores.baseline_sari:.2f}",
    ]
    assert seen["signatures"] == [system.scores.signature, MARKUP]
    assert seen["plots"][1::2] == ["deletion: 2", f"{MARKUP}: 1"]
    for bar in ("under 50%: 1", "80–89%: 1", "same length: 1"):
        assert bar in seen["plots"][0]
    assert seen["sources"] == [SOURCES[1], SOURCES[0], MARKUP]


def test_unknown_edits_have_no_plot(system):
    assert evaluation_page([replace(system, edit_kinds={})], "Scores").count("<svg") == 1


def test_mismatched_lengths_and_no_systems_are_refused(system):
    with pytest.raises(WikidSimpleError, match="ours: 3 sources but 1 outputs"):
        replace(system, outputs=["One."])
    with pytest.raises(WikidSimpleError, match="no systems"):
        evaluation_page([], "Scores")
