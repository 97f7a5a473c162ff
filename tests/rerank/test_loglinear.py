import numpy as np
import pytest

from rerank.loglinear import LogLinear, length_deviation

MODEL = LogLinear({"rules": 2.0, "words": 0.5}, {"length": 0.5})


def test_the_penalty_is_subtracted():
    assert MODEL.names == ("rules", "words", "length")
    assert MODEL.scores(np.array([[-1, -4, 0.25], [1, 0, 0]])).tolist() == [-4.5, 2]


def test_length_deviation_is_two_sided():
    assert length_deviation(np.array([6, 8, 10]), 10, 0.8) == pytest.approx([0.2, 0, 0.2])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: LogLinear({"a": np.nan}), "finite"),
        (lambda: LogLinear({}, {"a": 0}), "more than 0"),
        (lambda: LogLinear({"a": 1}, {"a": 1}), "both"),
        (lambda: MODEL.scores(np.zeros((1, 2))), "a column for each"),
        (lambda: MODEL.scores(np.array([[-np.inf, 0, 0]])), "finite"),
        (lambda: MODEL.scores(np.array([[0, 0, -1]])), "negative"),
        (lambda: length_deviation(np.ones(1), 0, 0.8), "length 0"),
        (lambda: length_deviation(np.ones(1), 1, -1), "target"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()
