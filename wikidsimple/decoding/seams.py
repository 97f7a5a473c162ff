"""Spell an output's words, mending capitals, articles and contractions where an edit meets them."""

from __future__ import annotations

from collections.abc import Sequence

from wikidsimple.decoding.pieces import Verbatim, Word
from wikidsimple.parsing.passages import Passage
from wikidsimple.text.articles import indefinite_article
from wikidsimple.text.tokens import spelling

_STOPS = frozenset(".!?")
_SILENT = frozenset({"``", "`", "''", "-LRB-", "-RRB-", "-LSB-"})
_BEFORE_NOT = {"ca": "can", "wo": "will", "sha": "shall"}  # as in ca n't


def spell(passage: Passage, words: Sequence[Word]) -> list[str]:
    """How each word is written. Away from a seam, that is how the user wrote it."""
    source = [token.word for token in passage.tokens]
    was_first = _opens_sentence(source)
    is_first = _opens_sentence([word.text for word in words])
    uses_capitals = any(word[0].isupper() for word in source)
    spelled = []
    for at, (text, position, _) in enumerate(words):
        if position is None:
            written = text if passage.tokenized else spelling(text)
        else:
            token = passage.tokens[position]
            written = passage.source[token.start : token.end]
            if isinstance(words[at], Verbatim):
                spelled.append(written)
                continue
            if was_first[position] and not is_first[at] and text != token.word:
                written = written[0].lower() + written[1:]
        following = words[at + 1] if at + 1 < len(words) else None
        if following and (position is None or following.position != position + 1):
            written = _before(written, words[at + 1 : at + 3], is_first[at])
        newly_first = is_first[at] and (position is None or not was_first[position])
        if newly_first and uses_capitals and _is_ordinary(written):
            written = written[0].upper() + written[1:]
        spelled.append(written)
    return spelled


def _is_ordinary(word: str) -> bool:
    """A capital would make another thing of config.yaml, npm, pH or x."""
    is_word = word.replace("-", "").replace("'", "").isalpha() and word.islower()
    return is_word and not set(word).isdisjoint("aeiouy") and (len(word) > 1 or word == "a")


def _before(written: str, following: Sequence[Word], is_first: bool) -> str:
    """The form of a word that suits the new word after it."""
    next_word = next((word.text for word in following if word.text not in _SILENT), "")
    is_article = written in ("a", "an") or (is_first and written in ("A", "An"))
    if is_article and next_word[:1].isalnum():
        return written[0] + indefinite_article(next_word)[1:]
    return written if next_word == "n't" else _BEFORE_NOT.get(written, written)


def _opens_sentence(words: Sequence[str]) -> list[bool]:
    flags, waiting = [], True
    for word in words:
        flags.append(waiting and word not in _SILENT)
        waiting = word in _STOPS or (waiting and word in _SILENT)
    return flags
