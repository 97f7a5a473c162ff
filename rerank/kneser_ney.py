"""Interpolated modified Kneser-Ney estimation, written as ARPA.

Chen and Goodman, "An Empirical Study of Smoothing Techniques for Language Modeling", in the terms
of Heafield, Pouzyrevsky, Clark and Koehn, "Scalable Modified Kneser-Ney Language Model Estimation".
"""

from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from rerank.arpa import END, START, UNKNOWN, encode

# The most that KenLM's default build loads.
MAX_ORDER = 6

_MARKERS = (UNKNOWN, START, END)
_START_ID = _MARKERS.index(START)
_END_ID = _MARKERS.index(END)
# Indexed by adjusted count: 0, 1, 2, 3 or more.
_FALLBACK_DISCOUNTS = (0.0, 0.5, 1.0, 1.5)
_LOG_ZERO = -99.0


@dataclass(frozen=True)
class _Ngrams:
    """The distinct n-grams of one order. `context` and `suffix` index the order below."""

    context: np.ndarray
    suffix: np.ndarray
    word: np.ndarray
    count: np.ndarray


def estimate_arpa(
    sentences: Iterable[Sequence[str]], order: int, least_counts: Sequence[int] = ()
) -> str:
    """Estimate a model of `sentences`, each a sequence of words, and return it as ARPA text.

    An n-gram seen fewer than `least_counts[n - 1]` times is dropped, as is every n-gram that
    contains it, and its mass goes to the backoff. Words that look like markers count as unknown.
    """
    if not 1 <= order <= MAX_ORDER:
        raise ValueError(f"order is {order}, expected 1 to {MAX_ORDER} (the most KenLM loads)")
    if len(least_counts) > order:
        raise ValueError(f"{len(least_counts)} least counts for a model of order {order}")
    if any(count < 1 for count in least_counts):
        raise ValueError(f"least counts must be 1 or more, got {list(least_counts)}")

    vocabulary, tokens = _number_words(sentences)
    levels = _count(tokens, len(vocabulary), order)
    # No n-gram is commoner than its parts, so a running maximum keeps the parts of those kept.
    kept = [ngrams.count >= max(least_counts[:n], default=1) for n, ngrams in enumerate(levels, 1)]
    kept[0][: len(_MARKERS)] = True

    # Below the unigrams lies the uniform distribution over all words but <s>.
    lower = np.array([1 / (np.count_nonzero(kept[0]) - 1)])
    probabilities, backoffs = [], []
    for ngrams, counts, keep in zip(levels, _adjusted_counts(levels), kept, strict=True):
        lower, backoff = _interpolate(ngrams, counts, keep, lower)
        probabilities.append(lower)
        backoffs.append(backoff)
    # A backoff belongs to the context, which is one order down.
    backoffs = [*backoffs[1:], np.ones(len(lower))]
    return _write(vocabulary, levels, kept, probabilities, backoffs)


def _number_words(sentences: Iterable[Sequence[str]]) -> tuple[list[str], np.ndarray]:
    ids = {marker: index for index, marker in enumerate(_MARKERS)}
    tokens = array("q")
    for sentence in sentences:
        if isinstance(sentence, str):
            raise ValueError(f"expected a sequence of words, got the string {sentence!r}: split it")
        # Split as a query is, so that no word holds a space that would break its ARPA line.
        words = encode(" ".join(sentence)).split()
        tokens.extend([_START_ID, *[ids.setdefault(word, len(ids)) for word in words], _END_ID])
    if not tokens:
        raise ValueError("no sentences to estimate a language model from")
    return [word.decode() for word in ids], np.frombuffer(tokens, dtype=np.int64)


def _count(tokens: np.ndarray, vocabulary_size: int, order: int) -> list[_Ngrams]:
    empty = np.zeros(vocabulary_size, dtype=np.int64)
    counts = np.bincount(tokens, minlength=vocabulary_size)
    levels = [_Ngrams(empty, empty, np.arange(vocabulary_size), counts)]
    # The n-gram that ends at each position, or -1 where the sentence so far is too short.
    ending = tokens
    for _ in range(1, order):
        ends = np.flatnonzero((ending[:-1] >= 0) & (tokens[1:] != _START_ID)) + 1
        keys, ids, counts = np.unique(
            ending[ends - 1] * vocabulary_size + tokens[ends],
            return_inverse=True,
            return_counts=True,
        )
        suffix = np.empty_like(keys)
        suffix[ids] = ending[ends]
        levels.append(_Ngrams(keys // vocabulary_size, suffix, keys % vocabulary_size, counts))
        ending = np.full(len(tokens), -1)
        ending[ends] = ids
    return levels


def _adjusted_counts(levels: Sequence[_Ngrams]) -> list[np.ndarray]:
    adjusted = [ngrams.count.copy() for ngrams in levels]
    for counts, longer in zip(adjusted, levels[1:], strict=False):
        extensions = np.bincount(longer.suffix, minlength=len(counts))
        # Nothing precedes an n-gram that starts with <s>, so it keeps its raw count.
        np.copyto(counts, extensions, where=extensions > 0)
    adjusted[0][_START_ID] = 0
    return adjusted


def _discounts(counts: np.ndarray) -> np.ndarray:
    """The discount of each count."""
    discounts = np.array(_FALLBACK_DISCOUNTS)
    seen = np.array([np.count_nonzero(counts == count) for count in (1, 2, 3, 4)])
    if seen.all():
        scale = seen[0] / (seen[0] + 2 * seen[1])
        estimates = np.arange(1, 4) - np.arange(2, 5) * scale * seen[1:] / seen[:-1]
        if (estimates > 0).all():
            discounts[1:] = estimates
    return np.take(discounts, counts, mode="clip")


def _interpolate(
    ngrams: _Ngrams, counts: np.ndarray, keep: np.ndarray, lower: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The probability of each n-gram, and the backoff weight of each n-gram of the order below."""
    discounted = np.where(keep, counts - _discounts(counts), 0.0)
    totals = np.bincount(ngrams.context, counts, len(lower))
    backoff = 1 - np.bincount(ngrams.context, discounted, len(lower)) / np.maximum(totals, 1)
    own = discounted / totals[ngrams.context]
    return own + backoff[ngrams.context] * lower[ngrams.suffix], backoff


def _write(
    vocabulary: Sequence[str],
    levels: Sequence[_Ngrams],
    kept: Sequence[np.ndarray],
    probabilities: Sequence[np.ndarray],
    backoffs: Sequence[np.ndarray],
) -> str:
    words = np.array(vocabulary, dtype=object)
    header, sections = "\\data\\\n", []
    for level, keep in enumerate(kept):
        rows = np.flatnonzero(keep)
        log_probabilities = np.log10(probabilities[level][rows])
        if level == 0:
            log_probabilities[_START_ID] = _LOG_ZERO
        log_backoffs = np.log10(backoffs[level][rows])
        columns: list[np.ndarray] = []
        for ngrams in levels[level::-1]:
            columns.insert(0, words[ngrams.word[rows]])
            rows = ngrams.context[rows]
        texts = map(" ".join, zip(*columns, strict=True))
        lines = [
            f"{probability:.5f}\t{text}\t{backoff:.5f}\n"
            if backoff
            else f"{probability:.5f}\t{text}\n"
            for probability, text, backoff in zip(
                log_probabilities.tolist(), texts, log_backoffs.tolist(), strict=True
            )
        ]
        header += f"ngram {level + 1}={len(lines)}\n"
        sections.append(f"\\{level + 1}-grams:\n" + "".join(lines))
    if len(levels) == 1:
        # KenLM refuses a model without a bigram section, but takes an empty one.
        header += "ngram 2=0\n"
        sections.append("\\2-grams:\n")
    return "\n".join([header, *sections, "\\end\\\n"])
