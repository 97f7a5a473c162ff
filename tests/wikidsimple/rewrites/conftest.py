from dataclasses import replace

import pytest

from rerank.loglinear import LogLinear
from wikidsimple import Simplifier
from wikidsimple.decoding.engine import Engine
from wikidsimple.model import Model


@pytest.fixture(scope="session")
def presets():
    return {name: Simplifier.load(preset=name) for name in ("light", "balanced", "strong")}


@pytest.fixture(scope="session")
def possible():
    """All that the rules and guards let a preset make of a sentence, whatever its weights."""
    model = Model.open()
    indifferent = LogLinear(dict.fromkeys(model.preset("strong").reranker.weights, 0.0))
    engines = {
        name: Engine(model, replace(model.preset(name), k=3000, reranker=indifferent))
        for name in ("light", "balanced", "strong")
    }

    def outputs(text, preset="balanced"):
        return {each.text for each in engines[preset].simplify(text, "lines", 3001).candidates}

    return outputs
