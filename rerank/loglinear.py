"""Log-linear scoring of candidates, with a two-sided length penalty."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np


@dataclass(frozen=True)
class LogLinear:
    """A weighted sum of features, less `value ** exponent` for each penalty.

    >>> LogLinear({"rules": 2.0}, {"length": 2.0}).scores(np.array([[-1.0, 0.5]])).tolist()
    [-2.25]
    """

    weights: Mapping[str, float]
    exponents: Mapping[str, float] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for name, weight in self.weights.items():
            if not math.isfinite(weight):
                raise ValueError(f"the weight of {name!r} is {weight}, expected a finite number")
        for name, exponent in self.exponents.items():
            if name in self.weights:
                raise ValueError(f"{name!r} has both a weight and an exponent")
            if not 0 < exponent < math.inf:
                raise ValueError(f"the exponent of {name!r} is {exponent}, expected more than 0")

    @property
    def names(self) -> tuple[str, ...]:
        """The columns of a feature matrix, in order."""
        return (*self.weights, *self.exponents)

    def check(self, features: np.ndarray) -> None:
        """Raise ValueError unless the last axis of `features` holds this model's columns."""
        if features.shape[-1:] != (len(self.names),):
            raise ValueError(
                f"features have shape {features.shape}, expected a column for each of {self.names}"
            )
        if not np.isfinite(features).all():
            raise ValueError("features must be finite, got NaN or infinity")
        if (features[..., len(self.weights) :] < 0).any():
            raise ValueError(f"the penalties {tuple(self.exponents)} must not be negative")

    def scores(self, features: np.ndarray) -> np.ndarray:
        """The score of each row; higher is better."""
        self.check(features)
        # A matrix product may round equal rows differently, which would break ties at random.
        scores = np.zeros(features.shape[:-1])
        for column, weight in enumerate(self.weights.values()):
            scores += weight * features[..., column]
        for column, exponent in enumerate(self.exponents.values(), len(self.weights)):
            scores -= features[..., column] ** exponent
        return scores


def length_deviation(lengths: np.ndarray, source_length: int, target: float) -> np.ndarray:
    """How far each output's share of the source's length lies from `target`, on either side."""
    if source_length < 1:
        raise ValueError(f"the source has length {source_length}, so no length ratio is defined")
    if not 0 < target < math.inf:
        raise ValueError(f"the target length ratio is {target}, expected more than 0")
    deviation: np.ndarray = np.abs(target - lengths / source_length)
    return deviation
