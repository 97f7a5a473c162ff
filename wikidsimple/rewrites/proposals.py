"""Every rewrite that the rules offer for a sentence and the guards let through."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from wikidsimple.rewrites import clause_splits, phrase_splits
from wikidsimple.rewrites.adjuncts import adjuncts
from wikidsimple.rewrites.asides import after_colon, asides, brackets, dashes
from wikidsimple.rewrites.guards import is_instruction, is_statement
from wikidsimple.rewrites.lexicon import Lexicon
from wikidsimple.rewrites.modifiers import modifiers
from wikidsimple.rewrites.reordering import reorderings
from wikidsimple.rewrites.rewrite import Loss, Rewrite
from wikidsimple.rewrites.sentence import Sentence
from wikidsimple.rewrites.substitutions import substitutions

# A sentence is simple already if it is short, or fairly short and all in short words.
_SHORT_PLAIN_SENTENCE = 16
_SHORT_SENTENCE = 9
_PLAIN_WORD = 5  # letters
_SHORT_WORD = 7
_NO_COMMA_AFTER = frozenset({"", ",", ".", ";", ":", "--", "-lrb-", "a", "an", "the"})


def propose(sentence: Sentence, lexicon: Lexicon, most_loss: Loss) -> list[Rewrite]:
    has_long_word = any(len(word) > _PLAIN_WORD and word.isalpha() for word in sentence.words)
    is_short = sentence.length <= (_SHORT_SENTENCE if has_long_word else _SHORT_PLAIN_SENTENCE)
    found = [
        rewrite
        for rewrite in substitutions(sentence, lexicon)
        if not is_short or not _is_easy(sentence, rewrite)
    ]
    if is_statement(sentence):
        if not is_short:
            splits = list(_splits(sentence))
            # A split at "although" does more for the reader than "though".
            joints = {each.start for each in splits if each.family == "contrast"}
            found = [each for each in found if each.start not in joints] + splits
        if most_loss > Loss.NOTHING and not is_instruction(sentence):
            found += brackets(sentence)
            if not is_short:
                for rules in (dashes, after_colon, asides, modifiers, adjuncts, reorderings):
                    found += rules(sentence)
    distinct = {(each.start, each.end, each.output): each for each in found[::-1]}
    return [
        each for each in distinct.values() if each.loss <= most_loss and _is_tidy(sentence, each)
    ][::-1]


def _is_tidy(sentence: Sentence, rewrite: Rewrite) -> bool:
    """A wrong parse can put a comma on the wrong side of a cut."""
    words = [
        sentence.word(rewrite.start - 1),
        *sentence.spell(rewrite.output),
        sentence.word(rewrite.end),
    ]
    if any(
        left in ("a", "an", "the") and right in ("and", "or") for left, right in pairwise(words)
    ):
        return False
    return not any(
        left in _NO_COMMA_AFTER and right in (",", ".") for left, right in pairwise(words)
    )


def _is_easy(sentence: Sentence, rewrite: Rewrite) -> bool:
    words = sentence.between(rewrite.start, rewrite.end)
    return rewrite.family != "learnt word" and len(words) == 1 and len(words[0]) < _SHORT_WORD


def _splits(sentence: Sentence) -> Iterator[Rewrite]:
    yield from clause_splits.coordinated_clauses(sentence)
    for clause in clause_splits.main_clauses(sentence.root):
        yield from clause_splits.coordinated_verbs(sentence, clause)
        yield from clause_splits.subordinate_clauses(sentence, clause)
        yield from phrase_splits.inside_subject(sentence, clause)
        yield from phrase_splits.opening_participle(sentence, clause)
        yield from phrase_splits.at_the_end(sentence, clause)
