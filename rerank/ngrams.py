"""N-gram counts of many texts at once, on sacreBLEU's lower-cased tokens."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain

import numpy as np
from sacrebleu.metrics.bleu import BLEU

ORDER = 4

_TOKENIZE_13A = BLEU(tokenize="13a").tokenizer


@dataclass(frozen=True)
class NgramCounts:
    """Text `text[i]` holds n-gram `ngram[i]` `count[i]` times. Entries are sorted by text."""

    text: np.ndarray
    ngram: np.ndarray
    count: np.ndarray
    text_count: int
    ngram_count: int

    def split(self, boundary: int) -> tuple[np.ndarray, "NgramCounts"]:
        """The texts before `boundary` as a dense text by n-gram table, and the rest from 0."""
        cut = np.searchsorted(self.text, boundary)
        table = np.zeros((boundary, self.ngram_count), dtype=np.int64)
        table[self.text[:cut], self.ngram[:cut]] = self.count[:cut]
        rest = NgramCounts(
            self.text[cut:] - boundary,
            self.ngram[cut:],
            self.count[cut:],
            self.text_count - boundary,
            self.ngram_count,
        )
        return table, rest

    def sum_by_text(self, values: np.ndarray) -> np.ndarray:
        """Add up one value an entry."""
        return np.bincount(self.text, values, self.text_count).astype(np.int64)


def tokenizer_name(tokenized: bool) -> str:
    return "none" if tokenized else "13a"


def tokenize(text: str, tokenized: bool) -> list[str]:
    """Lower-case and split.

    >>> tokenize("It cost $1,000.", tokenized=False)
    ['it', 'cost', '$', '1,000', '.']
    """
    if tokenized:
        return text.lower().split()
    # No 13a rule looks across a space, and a sentence's candidates share most of their words.
    return list(chain.from_iterable(map(_tokenize_word, text.lower().rstrip().split(" "))))


@lru_cache(maxsize=2**16)
def _tokenize_word(word: str) -> tuple[str, ...]:
    return tuple(_TOKENIZE_13A(word).split())


def count_ngrams(texts: Sequence[str], tokenized: bool) -> Iterator[NgramCounts]:
    """The counts of each order from 1 to `ORDER`."""
    sentences = [tokenize(text, tokenized) for text in texts]
    words = list(chain.from_iterable(sentences))
    ids = {word: index for index, word in enumerate(dict.fromkeys(words))}
    tokens = np.fromiter(map(ids.__getitem__, words), np.int64, len(words))
    lengths = [len(sentence) for sentence in sentences]
    owners = np.repeat(np.arange(len(texts)), lengths)
    limits = np.cumsum(lengths)[owners]

    ends, ngrams, ngram_count = np.arange(len(tokens)), tokens, len(ids)
    for order in range(1, ORDER + 1):
        if order > 1:
            extensible = ends + 1 < limits[ends]
            ends = ends[extensible] + 1
            keys = ngrams[extensible] * len(ids) + tokens[ends]
            distinct, ngrams = np.unique(keys, return_inverse=True)
            ngram_count = len(distinct)
        pairs, counts = np.unique(owners[ends] * ngram_count + ngrams, return_counts=True)
        text, ngram = np.divmod(pairs, ngram_count)
        yield NgramCounts(text, ngram, counts, len(texts), ngram_count)
