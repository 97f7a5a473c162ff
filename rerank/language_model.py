"""N-gram queries through KenLM (Heafield, "KenLM: Faster and Smaller Language Model Queries")."""

import math
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

import kenlm
import numpy as np

from rerank.arpa import encode, encode_all

_LN_10 = math.log(10)


class LanguageModel:
    """A model loaded from the content of a plain ARPA file."""

    def __init__(self, arpa: bytes) -> None:
        # KenLM would also take its binary format here, whose tables it maps without checking.
        if b"\\data\\" not in arpa or arpa.startswith(b"mmap lm "):
            raise ValueError("not a plain ARPA language model: is it compressed or binary?")
        config = kenlm.Config()
        config.show_progress = False
        config.arpa_complain = kenlm.ARPALoadComplain.NONE
        # KenLM loads only from a path.
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "model.arpa")
            path.write_bytes(arpa)
            try:
                model = kenlm.Model(str(path), config)
            except (OSError, UnicodeError) as error:
                raise ValueError(f"damaged ARPA language model: {error}") from error
        self._log10_probability: Callable[[bytes], float] = model.score

    def log_probability(self, sentence: str) -> float:
        """The natural log probability of space-joined words between sentence markers."""
        return self._log10_probability(encode(sentence)) * _LN_10

    def log_probabilities(self, sentences: Iterable[str]) -> np.ndarray:
        """`log_probability` of each sentence."""
        texts = list(sentences)
        distinct = list(dict.fromkeys(texts))  # many candidates have the same tags
        scores = dict(
            zip(distinct, map(self._log10_probability, encode_all(distinct)), strict=True)
        )
        return np.fromiter(map(scores.__getitem__, texts), np.float64) * _LN_10
