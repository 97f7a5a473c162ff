"""A sentence's forest, or the whole transducer, in Tiburon's syntax."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from automata.grammars import trim
from automata.tiburon import write_grammar, write_rule
from automata.transducers import Rule
from wikidsimple.errors import WikidSimpleError
from wikidsimple.grammar.levels import LEVELS, annotated
from wikidsimple.grammar.rules import STATE
from wikidsimple.grammar.transducer import GrammarTransducer
from wikidsimple.model import GRAMMAR, Model
from wikidsimple.parsing.passages import read_passage
from wikidsimple.simplifier import load_engine


def export_forest(
    text: str, *, model: str | Path | None = None, preset: str | None = None, format: str = "lines"
) -> str:
    """A weighted regular tree grammar of all that the model makes of one sentence."""
    passage = read_passage(text, format)
    if not passage.tokens:
        raise WikidSimpleError("there is no sentence to export")
    decoder = load_engine(model, preset, None, None).decoder
    return write_grammar(trim(decoder.forest(passage)))


def export_transducer(model: str | Path | None = None) -> Iterator[str]:
    """The lines of the one-state transducer: each level's rules, over that level's labels."""
    opened = Model.open(model)
    if "thesis" not in opened.presets:
        raise WikidSimpleError(f"{opened.folder} has no transducer; export a sentence's forest")
    transducer = GrammarTransducer(opened.read(GRAMMAR))
    yield STATE
    for position in range(len(transducer.fragments)):
        for level, table in enumerate(transducer.entry(position)[1]):
            for context in table:
                rules = transducer.weighted_rules(position, level, context)
                pattern = annotated(rules[0][0].pattern, LEVELS[level], context)
                for rule, score in rules:
                    calls = tuple((STATE, variable) for variable in rule.variables)
                    yield write_rule(Rule(STATE, pattern, rule, calls, score))
