"""Build a preset's decoder from a model's files."""

from __future__ import annotations

from wikidsimple.decoding.candidates import Decoder
from wikidsimple.errors import WikidSimpleError
from wikidsimple.model import GRAMMAR, TAG_MODEL, WORD_MODEL, Model
from wikidsimple.presets import Preset


def load_decoder(model: Model, preset: Preset) -> Decoder:
    if preset.decoder == "thesis":
        from rerank.language_model import LanguageModel
        from wikidsimple.decoding.thesis import ThesisDecoder
        from wikidsimple.grammar.transducer import GrammarTransducer

        words, tags = (LanguageModel(model.read(name)) for name in (WORD_MODEL, TAG_MODEL))
        transducer = GrammarTransducer(model.read(GRAMMAR), preset.levels)
        return ThesisDecoder(transducer, words, tags, preset)
    raise WikidSimpleError(f"{model.folder} asks for an unknown decoder {preset.decoder!r}")
