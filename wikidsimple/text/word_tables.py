"""lemminflect, with its two tables searched instead of parsed whole, which takes half a second."""

from __future__ import annotations

import gzip
from bisect import bisect_left
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from lemminflect.codecs.InflectionLUCodec import InflectionLUCodec
from lemminflect.codecs.LemmaLUCodec import LemmaLUCodec
from lemminflect.core.Inflections import Inflections
from lemminflect.core.Lemmatizer import Lemmatizer
from lemminflect.core.LexicalUtils import categoryToUPos

_Forms = dict[str, tuple[str, ...]]
_AUXILIARIES: dict[str, _Forms] = InflectionLUCodec.updateForAuxMod({})


@cache
def _sorted_lines(path: str) -> list[str]:
    return sorted(gzip.decompress(Path(path).read_bytes()).decode().splitlines())


def _rows(path: str, word: str) -> Iterator[str]:
    lines = _sorted_lines(path)
    for at in range(bisect_left(lines, word + ","), len(lines)):
        if lines[at].partition(",")[0] != word:
            return
        yield lines[at]


class _Lemmas(Lemmatizer):
    def _getLemmaDict(self) -> _Lemmas:
        return self

    def get(self, word: str, default: _Forms) -> _Forms:
        rows = map(LemmaLUCodec.fromString, _rows(self.lemma_lu_fn, word))
        return {categoryToUPos(category): lemmas for _, category, lemmas in rows} or default


class _Inflections(Inflections):
    def _getInflDict(self) -> _Inflections:
        return self

    def get(self, lemma: str, default: _Forms) -> _Forms:
        rows = map(InflectionLUCodec.fromString, _rows(self.infl_lu_fn, lemma))
        found = {tag: spellings for _, _, forms in rows for tag, spellings in forms.items()}
        return _AUXILIARIES.get(lemma) or found or default


LEMMAS, INFLECTIONS = _Lemmas(), _Inflections()
