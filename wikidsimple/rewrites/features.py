"""The features of a rewrite. All are local, so the forest's weights hold the whole score."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from math import inf, log

from rerank.language_model import LanguageModel
from wikidsimple.rewrites.rewrite import Loss, Rewrite
from wikidsimple.rewrites.sentence import Sentence

Counts = Mapping[str, Sequence[int]]  # for a context: times offered, and times that editors did it
_PRIOR_RATE = 0.1
_SMOOTHING = 12
# In nats. Dropping a word gains about 7, so an adjective that gains little is half of a term.
_LEAST_FLUENCY = {"adjective": 3.0, "other adjective": 4.5}


def rates(rewrite: Rewrite, counts: Counts) -> list[float]:
    """How often editors made this rewrite. Each context is interpolated with the one before it."""
    found = [_PRIOR_RATE]
    for context in rewrite.contexts:
        offered, made = counts.get(context, (0, 0))
        found.append((made + _SMOOTHING * found[-1]) / (offered + _SMOOTHING))
    return found[1:] or found


def features_of(
    rewrite: Rewrite, sentence: Sentence, counts: Counts, words: LanguageModel
) -> dict[str, float]:
    """Each is scaled to about -1 to 1. There are none if the language model forbids it."""
    if rewrite.family in ("glossary", "learnt word"):
        return {rewrite.family: 1}
    old = sentence.between(rewrite.start, rewrite.end)
    new = sentence.spell(rewrite.output)
    before = sentence.between(sentence.start, rewrite.start)
    after = sentence.between(rewrite.end, sentence.end)
    fluency = words.log_probability(" ".join([*before, *new, *after])) - words.log_probability(
        " ".join(sentence.words)
    )
    if fluency < _LEAST_FLUENCY.get(rewrite.family, -inf):
        return {}
    general, *_, specific = rates(rewrite, counts) * 2
    kind = rewrite.kind
    values = {
        rewrite.family: 1.0,
        f"{kind} evidence": log(specific / general),
        f"{kind} fluency": fluency / (5 * max(1, len(old) - len(new))),
        f"{kind} sentence length": log(sentence.length / 20),
    }
    if kind == "substitution":
        values["letters saved"] = (len("".join(old)) - len("".join(new))) / 5
    elif kind == "deletion":
        values["words deleted"] = log(len(old)) / 2
        values["names deleted"] = sum(at in sentence.names for at in rewrite.consumed) / len(old)
        values["deletion at the end"] = rewrite.end >= sentence.stop
        values["detail lost"] = rewrite.loss == Loss.DETAIL
    elif kind == "split":
        values["shorter part"] = log(min(len(before) + len(old), len(after) + len(old)) / 8)
    return values
