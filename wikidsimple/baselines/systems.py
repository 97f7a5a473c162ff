"""Each baseline's one preset, which is named after it, with the weights that it starts from."""

from __future__ import annotations

from rerank.loglinear import LogLinear
from wikidsimple.presets import Preset

DELETIONS, PHRASES = "deletions.json.gz", "phrases.tsv.gz"

# A noisy channel multiplies its probabilities, so it has nothing to weigh.
_NOISY_CHANNEL = Preset("km", 200, LogLinear({"channel": 1.0, "pcfg": 1.0, "bigrams": 1.0}))
# Of a few round settings tried on development sentences, one that edits and loses no BLEU.
_PHRASE_BASED = Preset(
    "moses-del",
    100,
    LogLinear(
        {
            "phrase forward": 1.5,
            "phrase backward": 0.5,
            "lexical forward": 1.0,
            "lexical backward": 1.0,
            "phrases": 0.5,
            "language model": 1.0,
            "words": 1.0,
        }
    ),
)
BASELINES = {"km": _NOISY_CHANNEL, "lexicalized-km": _NOISY_CHANNEL, "moses-del": _PHRASE_BASED}
