"""Build a preset's decoder from a model's files. Each decoder imports only what it needs."""

from __future__ import annotations

import json

from rerank.language_model import LanguageModel
from wikidsimple.baselines.systems import DELETIONS, PHRASES
from wikidsimple.decoding.candidates import Decoder
from wikidsimple.errors import WikidSimpleError
from wikidsimple.model import EDIT_COUNTS, GRAMMAR, LEARNT_WORDS, TAG_MODEL, WORD_MODEL, Model
from wikidsimple.presets import Preset
from wikidsimple.rewrites.glossary import Glossary


def load_decoder(model: Model, preset: Preset, glossary: Glossary | None) -> Decoder:
    if preset.decoder == "guarded":
        return _guarded(model, preset, glossary or Glossary())
    load = {"thesis": _thesis, "km": _km, "moses-del": _moses_del}.get(preset.decoder)
    if load is None:
        raise WikidSimpleError(f"{model.folder} asks for an unknown decoder {preset.decoder!r}")
    if glossary is not None:
        name = "the thesis preset" if load is _thesis else "a baseline"
        raise WikidSimpleError(f"{name} takes no glossary; use light, balanced or strong")
    return load(model, preset)


def _km(model: Model, preset: Preset) -> Decoder:
    from wikidsimple.baselines.km import NoisyChannel
    from wikidsimple.baselines.km_grammar import DeletionGrammar

    bigrams = LanguageModel(model.read(WORD_MODEL))
    return NoisyChannel(DeletionGrammar(model.read(DELETIONS)), bigrams, preset)


def _moses_del(model: Model, preset: Preset) -> Decoder:
    from wikidsimple.baselines.moses_del import PhraseBased, PhraseTable

    words = LanguageModel(model.read(WORD_MODEL))
    return PhraseBased(PhraseTable(model.read(PHRASES)), words, preset)


def _thesis(model: Model, preset: Preset) -> Decoder:
    from wikidsimple.decoding.thesis import ThesisDecoder
    from wikidsimple.grammar.transducer import GrammarTransducer

    words, tags = (LanguageModel(model.read(name)) for name in (WORD_MODEL, TAG_MODEL))
    return ThesisDecoder(GrammarTransducer(model.read(GRAMMAR), preset.levels), words, tags, preset)


def _guarded(model: Model, preset: Preset, glossary: Glossary) -> Decoder:
    from wikidsimple.decoding.guarded import GuardedDecoder
    from wikidsimple.rewrites.lexicon import Lexicon, authored_entries, read_entries

    learnt = [
        entry
        for word_class, lines in json.loads(model.read(LEARNT_WORDS)).items()
        for entry in read_entries(
            lines, word_class, str(model.folder / LEARNT_WORDS), "learnt word"
        )
    ]
    lexicon = Lexicon([*learnt, *authored_entries()])
    counts, words = json.loads(model.read(EDIT_COUNTS)), LanguageModel(model.read(WORD_MODEL))
    return GuardedDecoder(lexicon, counts, words, preset, glossary)
