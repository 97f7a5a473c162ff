"""Write a checkpoint as the embedded parser: python -m scripts.parser.export CHECKPOINT"""

from __future__ import annotations

import argparse
import json
import tempfile
from pathlib import Path

import numpy as np
import torch
from onnxruntime.quantization import QuantType, quantize_dynamic
from tokenizers import Tokenizer
from torch import Tensor, nn

from scripts.parser.network import ENCODER, SpanNetwork
from scripts.parser.train import CONVENTIONS
from wikidsimple.parsing.parser import EMBEDDED_PARSER
from wikidsimple.parsing.pieces import PieceSplitter

INPUTS = ["ids", "shapes", "first", "last"]
OUTPUTS = ["tags", "spans", "label_start", "label_end", "words"]


class OneSentence(nn.Module):
    def __init__(self, network: SpanNetwork) -> None:
        super().__init__()
        self.network = network

    def forward(self, ids: Tensor, shapes: Tensor, first: Tensor, last: Tensor) -> list[Tensor]:
        words = self.network.words(ids[None], shapes[None], first[None], last[None], None)
        heads = self.network.heads(words, torch.zeros(1, dtype=torch.long))
        return [output[0] for output in (*heads, words)]


def export(checkpoint: Path, folder: Path) -> None:
    saved = torch.load(checkpoint)
    network = SpanNetwork(len(saved["tags"]), len(saved["chains"]), CONVENTIONS)
    network.load_state_dict(saved["network"])
    tokenizer = Tokenizer.from_pretrained(ENCODER)
    pieces = PieceSplitter(tokenizer)(["Jackals", "assemble", "in", "packs", "."])
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        exact = Path(scratch) / "exact.onnx"
        torch.onnx.export(
            OneSentence(network).eval(),
            tuple(torch.tensor(getattr(pieces, name)) for name in INPUTS),
            exact,
            input_names=INPUTS,
            output_names=OUTPUTS,
            dynamic_axes={
                **{name: {0: "pieces"} for name in INPUTS[:2]},
                **{name: {0: "words"} for name in INPUTS[2:]},
            },
            opset_version=17,
            dynamo=False,
        )
        # Seven-bit weights cannot saturate on processors without VNNI.
        quantize_dynamic(
            exact,
            folder / "parser.onnx",
            weight_type=QuantType.QInt8,
            per_channel=True,
            reduce_range=True,
            op_types_to_quantize=["MatMul", "Gather"],
            nodes_to_exclude=["/span/MatMul"],
        )
    tokenizer.save(str(folder / "tokenizer.json"), pretty=False)
    layer = torch.cat([network.label.weight.T, network.label.bias[None]])
    np.save(folder / "label-layer.npy", layer.detach().numpy())
    labels = {"tags": saved["tags"], "chains": saved["chains"]}
    (folder / "labels.json").write_text(json.dumps(labels) + "\n", encoding="utf-8")


if __name__ == "__main__":
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("checkpoint", type=Path)
    arguments.add_argument("--folder", type=Path, default=EMBEDDED_PARSER)
    export(**vars(arguments.parse_args()))
