"""Rewrite English sentences into simpler ones, with a rule behind every edit."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from wikidsimple.errors import WikidSimpleError
    from wikidsimple.evaluation import Scores, evaluate
    from wikidsimple.export import export_forest, export_transducer
    from wikidsimple.parsing.passages import parse
    from wikidsimple.results import Candidate, Edit, Simplification
    from wikidsimple.simplifier import Simplifier
    from wikidsimple.training.train import train
    from wikidsimple.training.tune import Tuning, tune

__all__ = [
    "Candidate",
    "Edit",
    "Scores",
    "Simplification",
    "Simplifier",
    "Tuning",
    "WikidSimpleError",
    "evaluate",
    "export_forest",
    "export_transducer",
    "parse",
    "train",
    "tune",
]
# Searched in turn when a name is first used, so that simplifying imports nothing that trains.
_MODULES = (
    "errors",
    "results",
    "parsing.passages",
    "simplifier",
    "export",
    "evaluation",
    "training.tune",
    "training.train",
)

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module in _MODULES if name in __all__ else ():
            if found := getattr(import_module(f"{__name__}.{module}"), name, None):
                globals()[name] = found
                return found
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
