"""A baseline's packed files, from a corpus."""

from __future__ import annotations

from collections.abc import Sequence

from wikidsimple.baselines.km_training import deletion_file
from wikidsimple.baselines.phrase_table import phrase_file, usual_spellings
from wikidsimple.baselines.systems import DELETIONS, PHRASES
from wikidsimple.grammar.word_alignment import align_words
from wikidsimple.model import WORD_MODEL, pack
from wikidsimple.parallel import Workers
from wikidsimple.parsing.penn import tagged_words
from wikidsimple.training.corpus import ParsedPair
from wikidsimple.training.language_models import WORD_ORDER, is_large, packed_language_model


def learn_baseline(
    system: str, corpus: Sequence[ParsedPair], seed: int, workers: Workers
) -> dict[str, bytes]:
    sentences = [pair.simple.words for pair in corpus]
    if system != "moses-del":
        trees = [(pair.complex.tree, pair.simple.tree) for pair in corpus]
        deletions = deletion_file(trees, system == "lexicalized-km", workers)
        return {DELETIONS: pack(deletions), WORD_MODEL: packed_language_model((sentences, 2))}
    pairs = [(pair.complex.words, pair.simple.words) for pair in corpus]
    links = align_words(pairs, seed, workers)
    aligned = [(*pair, each) for pair, each in zip(pairs, links, strict=True)]
    spellings = usual_spellings([word for _, word in tagged_words(p.simple.tree)] for p in corpus)
    phrases = phrase_file(aligned, spellings, 2 if is_large(sentences) else 1, workers)
    return {PHRASES: pack(phrases), WORD_MODEL: packed_language_model((sentences, WORD_ORDER))}
