"""Each baseline's one preset, which is named after it, with the weights that it starts from."""

from __future__ import annotations

from rerank.loglinear import LogLinear
from wikidsimple.presets import Preset

DELETIONS, PHRASES = "deletions.json.gz", "phrases.tsv.gz"

# A noisy channel multiplies its probabilities, so it has nothing to weigh.
_NOISY_CHANNEL = Preset("km", 200, LogLinear({"channel": 1.0, "pcfg": 1.0, "bigrams": 1.0}))
_PHRASE_BASED = Preset(
    "moses-del",
    100,
    LogLinear(
        {
            "phrase forward": 2.0,
            "phrase backward": 1.0,
            "lexical forward": 1.0,
            "lexical backward": 1.0,
            "phrases": 0.0,
            "language model": 1.0,
            "words": 3.0,
        }
    ),
)
BASELINES = {"km": _NOISY_CHANNEL, "lexicalized-km": _NOISY_CHANNEL, "moses-del": _PHRASE_BASED}
