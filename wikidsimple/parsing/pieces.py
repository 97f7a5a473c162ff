"""Words as the encoder's input. Training and parsing share this."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from tokenizers import Tokenizer

MAX_PIECES = 512  # the encoder's positions
SHAPES = 5
_PIECES_PER_WORD = 6
_UNESCAPED = {
    "-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "-LCB-": "{", "-RCB-": "}",
    "``": '"', "''": '"', "“": '"', "”": '"', "`": "'", "‘": "'", "–": "-", "—": "--",
}  # fmt: skip


@dataclass(frozen=True)
class Pieces:
    """`first` and `last` give the pieces of each word, the two sentence markers included."""

    ids: list[int]
    shapes: list[int]
    first: list[int]
    last: list[int]


def _shape(word: str) -> int:
    """The encoder is uncased, so capitals reach it through an embedding of their own."""
    if word.islower():
        return 1
    if word.isupper() and len(word) > 1:
        return 2
    if word[0].isupper():
        return 3
    return 4 if word != word.lower() else 0


class PieceSplitter:
    def __init__(self, tokenizer: Tokenizer) -> None:
        tokenizer.no_padding()
        tokenizer.no_truncation()
        self._tokenizer = tokenizer
        self._start, self._end, self._unknown = (
            int(tokenizer.token_to_id(marker) or 0) for marker in ("[CLS]", "[SEP]", "[UNK]")
        )
        self._word = lru_cache(maxsize=50_000)(self._split_word)

    def _split_word(self, word: str) -> tuple[list[int], int]:
        word = _UNESCAPED.get(word, word).replace("\\/", "/").replace("’", "'")
        ids = self._tokenizer.encode(word, add_special_tokens=False).ids or [self._unknown]
        return _shorten(ids, _PIECES_PER_WORD), _shape(word)

    def __call__(self, words: Sequence[str]) -> Pieces:
        split = [self._word(word) for word in words]
        room = MAX_PIECES - 2
        if sum(len(ids) for ids, _ in split) > room:
            split = [(_shorten(ids, room // len(words)), shape) for ids, shape in split]
        pieces = Pieces([], [], [], [])
        for ids, shape in [([self._start], 0), *split, ([self._end], 0)]:
            pieces.first.append(len(pieces.ids))
            pieces.ids.extend(ids)
            pieces.shapes.extend([shape] * len(ids))
            pieces.last.append(len(pieces.ids) - 1)
        return pieces


def _shorten(ids: list[int], most: int) -> list[int]:
    """Keep the last piece: a word's ending tells its tag."""
    return ids if len(ids) <= most else [*ids[: most - 1], ids[-1]]
