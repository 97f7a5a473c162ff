import numpy as np
import pytest

from rerank.candidates import CandidateList
from rerank.hill_climbing import hill_climb
from rerank.loglinear import LogLinear

START = LogLinear({"rules": 1.0, "words": 1.0}, {"length": 1.0})
HIDDEN = LogLinear({"rules": 0.1, "words": 0.003}, {"length": 2.0})


class Accuracy:
    def score(self, totals):
        return 100 * totals[..., 0] / totals[..., 1]


def lists_won_by(model, seed=0):
    """Statistics: whether `model` picks the row, 1, and the row's length deviation."""
    rng, lists = np.random.default_rng(seed), []
    for size in rng.integers(1, 15, size=60):
        # Few distinct values, so that there are ties to break.
        features = rng.integers(4, size=(size, 3)) * [-0.7, -11.0, 0.2]
        right = np.arange(size) == model.scores(features).argmax()
        statistics = np.column_stack([right, np.ones(size), features[:, 2]])
        lists.append(CandidateList(features, statistics))
    return lists


def totals(lists, model):
    return sum(each.statistics[model.scores(each.features).argmax()] for each in lists)


@pytest.mark.parametrize("seed", range(4))
def test_finds_hidden_weights_and_reports_their_true_score(seed):
    lists = lists_won_by(HIDDEN, seed)
    model, score = hill_climb(lists, Accuracy(), START, seed=seed)
    assert score == Accuracy().score(totals(lists, model)) > 95
    assert model.names == START.names
    assert min(model.weights.values()) >= 0


def test_an_unbeaten_start_is_returned():
    assert hill_climb(lists_won_by(HIDDEN), Accuracy(), HIDDEN, restarts=3) == (HIDDEN, 100)


def test_seeded_with_progress_after_each_climb():
    lists, calls = lists_won_by(HIDDEN), []
    first = hill_climb(lists, Accuracy(), START, restarts=3, progress=lambda: calls.append(None))
    assert first == hill_climb(lists, Accuracy(), START, restarts=3)
    assert len(calls) == 3


@pytest.mark.parametrize(("before", "right_row"), [(1.0, 0), (0.0, 1)])
def test_a_weight_can_reach_and_leave_zero(before, right_row):
    statistics = np.column_stack([np.arange(2) == right_row, [1, 1]])
    lists = [CandidateList(np.array([[0.0], [1.0]]), statistics)]
    model, score = hill_climb(lists, Accuracy(), LogLinear({"a": before}), restarts=1)
    assert score == 100
    assert (model.weights["a"] > 0) == right_row


def test_frozen_names_keep_their_values():
    lists = lists_won_by(HIDDEN)
    model, _ = hill_climb(lists, Accuracy(), START, frozen={"rules", "length"})
    assert model.weights["rules"] == model.exponents["length"] == 1 != model.weights["words"]
    assert hill_climb(lists, Accuracy(), START, frozen=START.names)[0] == START


def test_an_objective_replaces_the_metric():
    lists = lists_won_by(HIDDEN)
    _, score = hill_climb(lists, Accuracy(), START, objective=lambda totals: -totals[..., 2])
    assert -score == pytest.approx(sum(each.features[:, 2].min() for each in lists))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"lists": []}, "no candidate lists"),
        ({"restarts": 0}, "1 or more"),
        ({"frozen": ["tags"]}, "cannot freeze"),
        ({"start": LogLinear({"a": -1.0})}, "below 0"),
        ({"start": LogLinear({"a": 1.0})}, "a column for each"),
        ({"objective": np.sum}, "a number for each row"),
    ],
)
def test_bad_input(arguments, message):
    defaults = {"lists": lists_won_by(HIDDEN), "metric": Accuracy(), "start": START}
    with pytest.raises(ValueError, match=message):
        hill_climb(**defaults | arguments)
