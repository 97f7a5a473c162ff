import numpy as np
import pytest

from rerank.candidates import CandidateList, undominated
from rerank.loglinear import LogLinear


@pytest.mark.parametrize("weights", ["", "a", "abc"])
@pytest.mark.parametrize("exponents", ["", "x", "xy"])
def test_undominated_equals_brute_force(weights, exponents):
    model = LogLinear(dict.fromkeys(weights, 1.0), dict.fromkeys(exponents, 1.0))
    rng, cut = np.random.default_rng(0), len(weights)
    for size in range(0, 40, 3):
        features = rng.integers(3, size=(size, len(model.names))).astype(float)
        expected = [
            i
            for i, row in enumerate(features)
            if not any(
                (other[cut:] == row[cut:]).all()
                and (other >= row).all()
                and (j < i or (other > row).any())
                for j, other in enumerate(features)
            )
        ]
        assert undominated(features, model).tolist() == expected


def test_a_difference_lost_in_the_sum_still_counts():
    features = np.array([[1e20, 1.0], [1e20, 2.0]])
    assert undominated(features, LogLinear({"a": 1, "b": 1})).tolist() == [1]


def test_the_winner_survives():
    rng = np.random.default_rng(0)
    features = np.column_stack([rng.normal(size=(2000, 3)), rng.integers(10, size=2000) / 10])
    for values in 10 ** rng.uniform(-3, 1, size=(20, 4)):
        model = LogLinear(dict(zip("abc", values[:3], strict=True)), {"length": values[3]})
        assert model.scores(features).argmax() in undominated(features, model)


@pytest.mark.parametrize("shapes", [((2, 1), (3, 1)), ((2,), (2, 1)), ((0, 1), (0, 1))])
def test_misshapen_lists_are_refused(shapes):
    with pytest.raises(ValueError, match="candidate"):
        CandidateList(*map(np.zeros, shapes))
