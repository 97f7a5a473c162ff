"""The command for Tiburon's files finds in an exported forest what the simplifier finds."""

from collections import Counter

import pytest

from automata.command import run
from automata.kbest import KBest
from automata.tiburon import write_tree
from automata.tiburon.weights import round_weight
from wikidsimple import export_forest
from wikidsimple.parsing.passages import read_passage
from wikidsimple.simplifier import load_engine

SENTENCE = 'The U.S. firm, which was founded in 1990, subsequently purchased numerous "old" houses.'


@pytest.mark.parametrize("preset", ["thesis", None])
def test_the_same_derivations_and_weights(preset, tmp_path, capsys):
    path = tmp_path / "forest.rtg"
    path.write_text(export_forest(SENTENCE, preset=preset), "utf-8")
    assert run(["-k", "200", str(path)]) == 0
    printed = [tuple(line.rsplit(" # ", 1)) for line in capsys.readouterr().out.splitlines()]

    decoder = load_engine(None, preset, None, None).decoder
    best = KBest(decoder.forest(read_passage(SENTENCE, "lines")), 2000)  # past ties with the last
    own = list(zip(map(write_tree, best.trees()), map(round_weight, best.scores()), strict=True))
    assert len(printed) > 1
    assert [weight for _, weight in printed] == [weight for _, weight in own[:200]]
    assert Counter(printed) <= Counter(own)
