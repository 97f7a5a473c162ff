"""Random-restart hill climbing on cached metric statistics."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence

import numpy as np

from rerank.candidates import CandidateList
from rerank.loglinear import LogLinear
from rerank.metric import Metric

# Restarts are drawn log-uniformly from the ranges; steps may leave them.
_WEIGHT_RANGE = (1e-4, 10.0)
_EXPONENT_RANGE = (0.25, 4.0)
_EXPONENT_LIMITS = (0.01, 20.0)
# The metric is flat between jumps, so long steps are tried beside short ones. In powers of two.
_STEPS = np.array([sign * size for size in (0.125, 0.25, 0.5, 1, 2, 4, 8) for sign in (1, -1)])
# Smaller gains are rounding, and following them might never end.
_LEAST_GAIN = 1e-9
_MOST_SWEEPS = 4


def hill_climb(
    lists: Sequence[CandidateList],
    metric: Metric,
    start: LogLinear,
    *,
    seed: int = 0,
    restarts: int = 10,
    frozen: Collection[str] = (),
    objective: Callable[[np.ndarray], np.ndarray] | None = None,
    progress: Callable[[], None] | None = None,
) -> tuple[LogLinear, float]:
    """The best model found in `restarts` climbs, the first from `start`, and its score.

    `objective` replaces `metric.score`, and like it takes a row of summed statistics for each
    setting tried. Names in `frozen` keep their values. `progress` is called after each climb.
    """
    if restarts < 1:
        raise ValueError(f"restarts is {restarts}, expected 1 or more: the first climb counts")
    if unknown := sorted(set(frozen) - set(start.names)):
        raise ValueError(f"cannot freeze {unknown}: the features are {start.names}")
    free = [name for name in start.names if name not in frozen]
    if negative := [name for name in free if start.weights.get(name, 0) < 0]:
        raise ValueError(f"{negative} start below 0: negate the feature, or freeze it")

    landscape = _Landscape(lists, start, objective or metric.score)
    random = np.random.default_rng(seed)
    peaks = []
    for restart in range(restarts):
        model = _random_model(start, free, random) if restart else start
        peaks.append(_climb(landscape, model, free, random))
        if progress is not None:
            progress()
    return max(peaks, key=lambda peak: peak[1])


def climb_signed(
    lists: Sequence[CandidateList],
    start: LogLinear,
    objective: Callable[[np.ndarray], np.ndarray],
    *,
    seed: int = 0,
    frozen: Collection[str] = (),
    stiffness: float = 0.0,
    anchor: LogLinear | None = None,
) -> LogLinear:
    """Coordinate ascent for many weights of either sign, on features of about unit size.

    A weight pays `stiffness` times its squared distance from `anchor` (by default `start`), so
    that one with few candidates behind it stays where it was.
    """
    landscape = _Landscape(lists, start, objective)
    random = np.random.default_rng(seed)
    weights, home = dict(start.weights), (anchor or start).weights
    free = [name for name in weights if name not in frozen and landscape.columns[name].any()]
    scores = start.scores(landscape.features)
    for _ in range(_MOST_SWEEPS):
        before = dict(weights)
        for index in random.permutation(len(free)):
            name = free[index]
            column = landscape.columns[name]
            steps = np.append(0.0, _STEPS[:10] / 2 * random.uniform(0.7, 1.4))
            heights = landscape.heights(scores + step * column for step in steps)
            heights = heights - stiffness * (weights[name] + steps - home[name]) ** 2
            step = float(steps[heights.argmax()])
            weights[name] += step
            scores += step * column
        if weights == before:
            break
    return LogLinear(weights, start.exponents)


class _Landscape:
    """All the lists end to end, so that one pass over the rows decodes every sentence."""

    def __init__(
        self,
        lists: Sequence[CandidateList],
        model: LogLinear,
        objective: Callable[[np.ndarray], np.ndarray],
    ) -> None:
        if len(lists) == 0:
            raise ValueError("no candidate lists to tune on")
        for candidates in lists:
            model.check(candidates.features)
        if len(widths := {candidates.statistics.shape[1] for candidates in lists}) > 1:
            raise ValueError(f"the lists have {sorted(widths)} statistics: is it the same metric?")
        self.features = np.asfortranarray(np.concatenate([each.features for each in lists]))
        self.columns = dict(zip(model.names, self.features.T, strict=True))
        # Penalties take few distinct values, and powers are slow.
        self._penalties = {
            name: np.unique(self.columns[name], return_inverse=True) for name in model.exponents
        }
        self._statistics = np.concatenate([each.statistics for each in lists])
        self._sizes = np.array([len(each.features) for each in lists])
        self._starts = self._sizes.cumsum() - self._sizes
        self._objective = objective

    def penalty(self, name: str, exponent: float) -> np.ndarray:
        values, indices = self._penalties[name]
        penalty: np.ndarray = (values**exponent)[indices]
        return penalty

    def heights(self, trials: Iterable[np.ndarray]) -> np.ndarray:
        """The objective under each scoring of the rows."""
        totals = np.array([self._statistics[self._winners(each)].sum(axis=0) for each in trials])
        heights = np.asarray(self._objective(totals))
        if heights.shape != (len(totals),) or np.isnan(heights).any():
            raise ValueError(
                f"the objective gave {heights!r} for totals of shape {totals.shape}: "
                "expected a number for each row"
            )
        return heights

    def _winners(self, scores: np.ndarray) -> np.ndarray:
        best = np.maximum.reduceat(scores, self._starts)
        tied = np.flatnonzero(scores == np.repeat(best, self._sizes))
        winners: np.ndarray = tied[np.searchsorted(tied, self._starts)]
        return winners


def _climb(
    landscape: _Landscape, model: LogLinear, free: Sequence[str], random: np.random.Generator
) -> tuple[LogLinear, float]:
    directions = [[name] for name in free]
    weights = [name for name in free if name in model.weights]
    # Penalties have no coefficient, so they gain or lose ground only if all weights move at once.
    if 1 < len(weights) < len(model.names):
        directions.append(weights)

    scores = model.scores(landscape.features)
    height = float(landscape.heights([scores])[0])
    improved = True
    while improved:
        improved = False
        for index in random.permutation(len(directions)):
            names = directions[index]
            # Jitter keeps a climb from trying the same points on every sweep.
            factors = 2 ** (_STEPS * random.uniform(0.7, 1.4))
            if names[0] in model.exponents:
                step = _step_exponent(landscape, model, scores, names[0], factors)
            else:
                step = _step_weights(landscape, model, scores, names, factors)
            # Steps are compared on updated scores, whose rounding can break a tie the other way.
            step_scores = step.scores(landscape.features)
            step_height = float(landscape.heights([step_scores])[0])
            if step_height > height + _LEAST_GAIN:
                model, scores, height, improved = step, step_scores, step_height, True
    return model, height


def _step_weights(
    landscape: _Landscape,
    model: LogLinear,
    scores: np.ndarray,
    names: Sequence[str],
    factors: np.ndarray,
) -> LogLinear:
    """The best model that scales the named weights by one of `factors`, or by 0."""
    weights = {name: model.weights[name] for name in names}
    slope = sum(weight * landscape.columns[name] for name, weight in weights.items())
    rest = scores - slope
    if any(weights.values()):
        factors = np.append(factors, 0.0)
    else:
        # No factor leads away from 0, so search the whole range afresh.
        weights = dict.fromkeys(names, 1.0)
        slope = sum(landscape.columns[name] for name in names)
        factors = np.geomspace(*_WEIGHT_RANGE, len(factors)) * factors[0]
    best = factors[landscape.heights(rest + factor * slope for factor in factors).argmax()]
    return _updated(model, {name: float(weight * best) for name, weight in weights.items()})


def _step_exponent(
    landscape: _Landscape, model: LogLinear, scores: np.ndarray, name: str, factors: np.ndarray
) -> LogLinear:
    """The best model that scales the named exponent by one of `factors`."""
    rest = scores + landscape.penalty(name, model.exponents[name])
    exponents = np.clip(model.exponents[name] * factors, *_EXPONENT_LIMITS)
    heights = landscape.heights(rest - landscape.penalty(name, each) for each in exponents)
    return _updated(model, {name: float(exponents[heights.argmax()])})


def _random_model(start: LogLinear, free: Sequence[str], random: np.random.Generator) -> LogLinear:
    values = {}
    for name in free:
        low, high = _WEIGHT_RANGE if name in start.weights else _EXPONENT_RANGE
        values[name] = low * (high / low) ** random.random()
    return _updated(start, values)


def _updated(model: LogLinear, values: Mapping[str, float]) -> LogLinear:
    return LogLinear(
        {name: values.get(name, weight) for name, weight in model.weights.items()},
        {name: values.get(name, exponent) for name, exponent in model.exponents.items()},
    )
