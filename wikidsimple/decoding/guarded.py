"""The decoder of light, balanced and strong: guarded rewrites, all scored inside the forest."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from automata.grammars import EMPTY, Grammar, Production, Slot, Template
from automata.kbest import KBest
from automata.transducers import apply
from automata.trees import Tree
from rerank.language_model import LanguageModel
from rerank.loglinear import length_deviation
from wikidsimple.decoding.candidates import Candidates
from wikidsimple.decoding.pieces import Piece, Word
from wikidsimple.parsing.nodes import Node, annotate
from wikidsimple.parsing.passages import Passage
from wikidsimple.presets import Preset
from wikidsimple.rewrites.conflicts import clashes
from wikidsimple.rewrites.features import Counts, features_of
from wikidsimple.rewrites.glossary import Glossary, apply_glossary
from wikidsimple.rewrites.lexicon import Lexicon
from wikidsimple.rewrites.proposals import propose
from wikidsimple.rewrites.rewrite import Loss, Rewrite
from wikidsimple.rewrites.sentence import Sentence, sentences_of
from wikidsimple.rewrites.transducer import RewriteTransducer

# To steer the length, the forest is searched with each of these prices on a token: a price decides
# which of two clashing rewrites stays.
_TOKEN_PRICES = (-1.0, 0.0, 2.0)


@dataclass
class _Offers:
    """A passage's rewrites, with the sentence and the features of each."""

    sentences: dict[Rewrite, Sentence] = field(default_factory=dict)
    features: dict[Rewrite, Mapping[str, float]] = field(default_factory=dict)
    scores: dict[Rewrite, float] = field(default_factory=dict)


class GuardedDecoder:
    def __init__(
        self,
        lexicon: Lexicon,
        counts: Counts,
        words: LanguageModel,
        preset: Preset,
        glossary: Glossary,
    ) -> None:
        self._lexicon, self._counts, self._words = lexicon, counts, words
        self._preset, self._glossary = preset, glossary

    def forest(self, passage: Passage) -> Grammar:
        root = annotate(passage.tree)
        offers = self._offers(passage, root)
        return self._reconciled(root, offers, offers.scores)

    def candidates(self, passage: Passage, k: int) -> Candidates:
        root = annotate(passage.tree)
        offers, preset = self._offers(passage, root), self._preset
        steers = "length" in preset.reranker.weights
        found: dict[frozenset[Rewrite], tuple[KBest, int] | None] = {frozenset(): None}
        for price in _TOKEN_PRICES if steers else (0.0,):
            scores = {each: score - price * each.growth for each, score in offers.scores.items()}
            forest = self._reconciled(root, offers, scores)
            for view in (forest, _by_length(forest)) if steers else (forest,):
                best = KBest(view, k, distinct_yields=True)
                for rank, chosen in enumerate(map(frozenset, best.sequences(_rewrites))):
                    if chosen not in found and not any(self._clashes(offers, chosen)):
                        found[chosen] = best, rank

        names = preset.reranker.names
        vectors = [[values.get(name, 0.0) for name in names] for values in offers.features.values()]
        uses = np.array([[each in chosen for each in offers.features] for chosen in found], float)
        features = uses @ np.array(vectors).reshape(-1, len(names))
        if steers:
            lengths = root.end + uses @ np.array([each.growth for each in offers.features], float)
            deviation = length_deviation(lengths, root.end, preset.target_length)
            features[:, names.index("length")] = -deviation
        derivations = list(found.values())

        def pieces(rows: Sequence[int]) -> list[Sequence[Piece]]:
            return [_spell(root, derivations[row]) for row in rows]

        return Candidates(features, pieces)

    def _offers(self, passage: Passage, root: Node) -> _Offers:
        offers, weights = _Offers(), self._preset.reranker.weights
        for sentence in sentences_of(root):
            ordered = apply_glossary(sentence, self._glossary)
            sentence.terms |= passage.opaque
            for rewrite in ordered + propose(sentence, self._lexicon, Loss(self._preset.most_loss)):
                # A model tuned before a family of rules existed has no weight for it.
                if rewrite.family not in weights or not passage.marked.isdisjoint(rewrite.seams):
                    continue
                if values := features_of(rewrite, sentence, self._counts, self._words):
                    offers.sentences[rewrite], offers.features[rewrite] = sentence, values
                    offers.scores[rewrite] = sum(weights.get(n, 0) * v for n, v in values.items())
        return offers

    def _clashes(self, offers: _Offers, rewrites: Iterable[Rewrite]) -> Iterator[Sequence[Rewrite]]:
        by_sentence: dict[Sentence, list[Rewrite]] = {}
        for rewrite in rewrites:
            by_sentence.setdefault(offers.sentences[rewrite], []).append(rewrite)
        for sentence, own in by_sentence.items():
            yield from clashes(sentence, own, self._preset.most_deleted)

    def _reconciled(self, root: Node, offers: _Offers, scores: Mapping[Rewrite, float]) -> Grammar:
        """The forest less the weakest rewrite of each clash, until its best has none."""
        scores = dict(scores)
        while True:
            forest = apply(RewriteTransducer(root, scores), root)
            (chosen,) = KBest(forest, 1).sequences(_rewrites)
            clash = next(self._clashes(offers, chosen), None)
            if clash is None:
                return forest
            del scores[min(clash, key=scores.__getitem__)]


def _by_length(forest: Grammar) -> Grammar:
    """The forest with all words spelt alike. Its distinct yields are the best of each length."""

    def masked(production: Production) -> Production:
        frontier = production.template.frontier
        leaves = [Slot(item) if isinstance(item, int) else Tree("word") for item in frontier]
        return production._replace(template=Template(Tree("X", leaves or [Tree(EMPTY)])))

    return Grammar([list(map(masked, productions)) for productions in forest.productions])


def _rewrites(production: Production) -> list[Rewrite | int]:
    rewrite = production.origin.rewrite
    return [*([rewrite] if rewrite else []), *range(len(production.tails))]


def _spell(root: Node, derivation: tuple[KBest, int] | None) -> Sequence[Piece]:
    if derivation is None:
        return [Word(node.word, node.start) for node in root.tagged()]
    best, rank = derivation
    return best.sequences(lambda production: production.origin.pieces, [rank])[0]
