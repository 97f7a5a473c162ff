"""A file's weights, to and from scores: a real weight's logarithm, or a tropical one negated."""

from __future__ import annotations

import decimal
import math
import re
from collections.abc import Sequence

from automata.errors import AutomataError
from automata.semirings import REAL, TROPICAL, Semiring

_NUMBER = re.compile(r"\+?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,17})?", re.ASCII)
# A score may stand for a weight that a float cannot hold, and a decimal can.
_FLOAT_SCORES = 700
_WIDE = decimal.Context(prec=20, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX, traps=[])
_HIGHEST_SCORE = 1e17  # its weight's exponent still fits _NUMBER
_INFINITY = "Infinity"  # the tropical zero, as Java reads it


def read_weight(text: str, semiring: Semiring = REAL) -> float | None:
    """The score, or None unless the text is a weight of the semiring."""
    if semiring is TROPICAL:
        sound = text == _INFINITY or _NUMBER.fullmatch(text.removeprefix("-"))
        if not sound or text.startswith("-+") or float(text) == -math.inf:
            return None
        return semiring.to_score(float(text))
    if not _NUMBER.fullmatch(text):
        return None
    weight = float(text)
    if weight and abs(score := math.log(weight)) < _FLOAT_SCORES:
        return score
    return float(_WIDE.ln(_WIDE.create_decimal(text)))


def write_weight(score: float, semiring: Semiring = REAL) -> str:
    """A weight that reads back as the score: exactly so if the score came from a file.

    >>> write_weight(math.log(0.1)), write_weight(-math.inf), write_weight(-1000)
    ('0.1', '0.0', '5.0759588975494567653E-435')
    """
    if semiring is TROPICAL and score < math.inf:
        return _INFINITY if score == -math.inf else repr(semiring.to_weight(score))
    if not score < _HIGHEST_SCORE:
        raise AutomataError(f"the score {score} cannot be written as a weight")
    if score < -_HIGHEST_SCORE:
        return "0.0"
    if abs(score) >= _FLOAT_SCORES:
        return str(_WIDE.exp(decimal.Decimal(float(score))))
    weight = math.exp(score)
    # exp(log(0.1)) is not 0.1, so look nearby for the weight that was meant.
    nearby = float(f"{weight:.12g}"), weight, math.nextafter(weight, 0)
    for candidate in (*nearby, math.nextafter(weight, math.inf)):
        if math.log(candidate) == score:
            return repr(candidate)
    return repr(weight)


def round_weight(score: float, semiring: Semiring = REAL) -> str:
    """The weight as Tiburon prints it: six decimals, and an exponent if it is below 0.000001.

    >>> round_weight(math.log(0.25)), round_weight(math.log(1.5e-7)), round_weight(-1000)
    ('0.250000', '1.5E-7', '5.075959E-435')
    """
    weight: float | decimal.Decimal = semiring.to_weight(score)
    if 1e-6 <= math.fabs(weight) < math.inf:
        return f"{weight:.6f}"
    if not abs(score) < _FLOAT_SCORES:
        weight = decimal.Decimal(write_weight(score, semiring))
        if weight.is_infinite():
            return _INFINITY
    if not weight:
        return "0.0"
    digits, _, exponent = f"{weight:.6E}".partition("E")
    return f"{digits.rstrip('0').rstrip('.')}E{int(exponent)}"


def round_weights(scores: Sequence[float], semiring: Semiring = REAL) -> list[str]:
    """`round_weight` of each score. Probabilities are formatted all at once, which is faster.

    >>> round_weights([math.log(weight) for weight in (0.5, 3e-7, 2.25e-7, 1e-17)])
    ['0.500000', '3E-7', '2.25E-7', '1E-17']
    """
    if semiring is not REAL or not scores or min(scores) <= -_FLOAT_SCORES or max(scores) > 0:
        return [round_weight(score, semiring) for score in scores]
    weights = tuple(map(math.exp, scores))
    text = "".join(["%.6f " if weight >= 1e-6 else "%.6E " for weight in weights]) % weights
    while "0E" in text:
        text = text.replace("0E", "E")
    return text.replace(".E", "E").replace("E-0", "E-").split()
