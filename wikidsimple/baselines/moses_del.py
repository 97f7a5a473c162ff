"""Monotone phrase-based translation with deletion, as a forest with a state for each position."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from automata.grammars import EMPTY, Grammar, Production, Slot, Template
from automata.trees import Tree
from rerank.language_model import LanguageModel
from wikidsimple.baselines.forests import Step, best_candidates, has_word
from wikidsimple.decoding.candidates import Candidates
from wikidsimple.decoding.pieces import Cause, Piece, Word
from wikidsimple.parsing.nodes import Node, annotate
from wikidsimple.parsing.passages import UNPARSED, Passage
from wikidsimple.presets import Preset

LONGEST_PHRASE = 4
_MOST_TRANSLATIONS = 20  # of a phrase, as in Moses
_CONTEXT = 2  # the words on either side that a trigram model can tell apart
_TABLE_FEATURES = ("phrase forward", "phrase backward", "lexical forward", "lexical backward")
_FEATURES = (*_TABLE_FEATURES, "phrases", "words", "language model")


class Translation(NamedTuple):
    words: Sequence[str]
    scores: Sequence[float]


class PhraseTable:
    """A phrase's lines are read when it first occurs."""

    def __init__(self, file: bytes) -> None:
        self._lines: dict[str, str] = defaultdict(str)
        for line in file.decode().split("\n")[:-1]:
            phrase, _, rest = line.partition("\t")
            self._lines[phrase] += rest + "\n"
        self.translations = lru_cache(20_000)(self._translations)

    def _translations(self, phrase: str) -> list[Translation]:
        """The likeliest ones. A word that was never kept is copied all the same."""
        rows = [line.split("\t") for line in self._lines.get(phrase, "").split("\n")[:-1]]
        found = [Translation(words.split(), list(map(float, scores))) for words, *scores in rows]
        found = sorted(found, key=lambda each: -each.scores[0])[:_MOST_TRANSLATIONS]
        if " " not in phrase and not any(" ".join(t.words).lower() == phrase for t in found):
            found.append(_copy(phrase))
        return found


def _copy(word: str) -> Translation:
    return Translation([word], [0.0] * len(_TABLE_FEATURES))


class PhraseBased:
    def __init__(self, table: PhraseTable, words: LanguageModel, preset: Preset) -> None:
        self._table, self._words, self._names = table, words, preset.reranker.names
        self._weights = np.array([preset.reranker.weights[name] for name in _FEATURES])

    def forest(self, passage: Passage) -> Grammar:
        """State 2i + 1 translates from word i on, and state 2i too, but must yet give a word.

        So no sentence is left as bare punctuation, or as nothing.
        """
        root = annotate(passage.tree)
        words = root.leaves()
        states: list[list[Production]] = [[] for _ in range(2 * len(words) + 1)]
        for sentence in root.children:
            is_wordless = not has_word(words[sentence.start : sentence.end])
            for start, end, step in self._steps(words, sentence):
                output = [piece.text for piece in step.pieces if isinstance(piece, Word)]
                template = Template(Tree("PHRASE", [*map(Tree, output), Slot(0)]))
                score = float(step.values @ self._weights)
                for has_given in (False, True):
                    gives = has_given or is_wordless or has_word(output)
                    if gives or end < sentence.end:
                        tail = 2 * end + (gives and end < sentence.end)
                        production = Production(template, (tail,), score, None, step)
                        states[2 * start + has_given].append(production)
        last = Step(np.zeros(len(_FEATURES)), [], True)
        states[-1].append(Production(Template(Tree(EMPTY)), (), 0.0, None, last))
        return Grammar(states)

    def _steps(self, words: Sequence[str], sentence: Node) -> Iterator[tuple[int, int, Step]]:
        """A step's language model value is what it would gain as the sentence's only edit."""
        lowered = [word.lower() for word in words]
        for start in range(sentence.start, sentence.end):
            for end in range(start + 1, min(start + LONGEST_PHRASE, sentence.end) + 1):
                old = lowered[start:end]
                if sentence.label == UNPARSED:
                    translations = [] if old[1:] else [_copy(old[0])]
                else:
                    translations = self._table.translations(" ".join(old))
                before, after = lowered[max(start - _CONTEXT, 0) : start], lowered[end:][:_CONTEXT]
                unchanged = self._words.log_probability(" ".join(before + old + after))
                for simple, scores in translations:
                    new = [word.lower() for word in simple]
                    gain = self._words.log_probability(" ".join(before + new + after)) - unchanged
                    values = np.array([*scores, 1, len(new), gain])
                    pieces = _pieces(words, range(start, end), simple)
                    yield start, end, Step(values, [*pieces, 0], new == old)

    def candidates(self, passage: Passage, k: int) -> Candidates:
        def features(values: np.ndarray, texts: list[str]) -> np.ndarray:
            columns = dict(zip(_FEATURES, values.T, strict=True))
            columns["language model"] = self._words.log_probabilities(texts)
            return np.column_stack([columns[name] for name in self._names])

        return best_candidates(self.forest(passage), k, features)


def _pieces(words: Sequence[str], span: range, simple: Sequence[str]) -> list[Piece]:
    """A word on both sides of a phrase pair is the source's own token."""
    unused, positions = list(span), []
    for word in simple:
        position = next((at for at in unused if words[at].lower() == word.lower()), None)
        positions.append(position)
        if position is not None:
            unused.remove(position)
    if positions == list(span):
        return [Word(words[at], at) for at in span]
    rule = f"{' '.join(words[span.start : span.stop]).lower()} -> {' '.join(simple) or 'NULL'}"
    kept = [at for at in positions if at is not None]
    cause = Cause(rule, frozenset(unused if kept == sorted(kept) else span))
    output = [
        Word(word, None, cause) if at is None else Word(words[at], at)
        for word, at in zip(simple, positions, strict=True)
    ]
    return [cause, *output]
