"""The constituency parser: an int8 ONNX span classifier, and CKY."""

from __future__ import annotations

import json
from collections.abc import Sequence
from functools import cache
from pathlib import Path

import numpy as np

from automata.trees import Tree
from wikidsimple.errors import WikidSimpleError
from wikidsimple.parsing.cky import best_spans
from wikidsimple.parsing.spans import Bracketing, to_tree

EMBEDDED_PARSER = Path(__file__).parents[1] / "data" / "parser"
MAX_WORDS = 250


class Parser:
    """Parses one sentence at a time.

    Activations are quantised with one scale per call, so in a batch a sentence's tree would
    depend on its neighbours.
    """

    def __init__(self, folder: Path) -> None:
        # Imported here, as work on given trees never needs them.
        import onnxruntime
        from tokenizers import Tokenizer

        from wikidsimple.parsing.pieces import PieceSplitter

        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = options.inter_op_num_threads = 1
        options.log_severity_level = 3
        self._session = onnxruntime.InferenceSession(
            (folder / "parser.onnx").read_bytes(), options, providers=["CPUExecutionProvider"]
        )
        vocabulary = (folder / "tokenizer.json").read_text(encoding="utf-8")
        self._split = PieceSplitter(Tokenizer.from_str(vocabulary))
        labels = json.loads((folder / "labels.json").read_text(encoding="utf-8"))
        self._tags = labels["tags"]
        self._chains = [tuple(chain) for chain in labels["chains"]]
        layer = np.load(folder / "label-layer.npy")
        self._label_weights, self._label_bias = layer[:-1], layer[-1]

    def parse(self, words: Sequence[str]) -> Tree:
        """The tree of one sentence of Penn tokens, under ROOT."""
        if not 0 < len(words) <= MAX_WORDS:
            raise WikidSimpleError(f"the parser takes 1 to {MAX_WORDS} tokens, not {len(words)}")
        pieces = vars(self._split(words))
        tag_scores, span_scores, at_start, at_end = self._session.run(
            ["tags", "spans", "label_start", "label_end"],
            {name: np.array(values, dtype=np.int64) for name, values in pieces.items()},
        )
        spans = best_spans(span_scores)
        starts, ends = np.array(spans).T
        hidden = np.maximum(at_start[starts] + at_end[ends], 0)
        labels = (hidden @ self._label_weights + self._label_bias).argmax(axis=1)
        return to_tree(
            Bracketing(
                list(words),
                [self._tags[tag] for tag in tag_scores.argmax(axis=1)],
                {span: self._chains[label] for span, label in zip(spans, labels, strict=True)},
            )
        )


@cache
def embedded_parser() -> Parser:
    return Parser(EMBEDDED_PARSER)
