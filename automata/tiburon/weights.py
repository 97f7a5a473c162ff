"""A file's real weights, to and from scores, which are their natural logarithms."""

from __future__ import annotations

import decimal
import math
import re

from automata.errors import AutomataError

_NUMBER = re.compile(r"\+?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,17})?", re.ASCII)
# A score may stand for a weight that a float cannot hold, and a decimal can.
_FLOAT_SCORES = 700
_WIDE = decimal.Context(prec=20, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX, traps=[])
_HIGHEST_SCORE = 1e17  # its weight's exponent still fits _NUMBER


def read_weight(text: str) -> float | None:
    """The score, or None unless the text is a number from 0 up."""
    if not _NUMBER.fullmatch(text):
        return None
    weight = float(text)
    if weight and abs(score := math.log(weight)) < _FLOAT_SCORES:
        return score
    return float(_WIDE.ln(_WIDE.create_decimal(text)))


def write_weight(score: float) -> str:
    """A weight that reads back as the score: exactly so if the score came from a file.

    >>> write_weight(math.log(0.1)), write_weight(-math.inf), write_weight(-1000)
    ('0.1', '0.0', '5.0759588975494567653E-435')
    """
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
