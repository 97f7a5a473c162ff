"""The neural peer as a process: python -m scripts.benchmark.peer FILE

It writes a line for each line, and then on standard error the seconds spent once loaded.
"""

from __future__ import annotations

import sys
import time

import torch
from transformers import AutoModelForSeq2SeqLM, AutoTokenizer

MODEL = "google/flan-t5-base"
_PROMPT = "Rewrite this sentence in simpler English: "
_BATCH = 16


def main(path: str) -> None:
    with open(path, encoding="utf-8") as file:
        lines = file.read().splitlines()
    tokenizer = AutoTokenizer.from_pretrained(MODEL)
    model = AutoModelForSeq2SeqLM.from_pretrained(MODEL).eval()
    start = time.perf_counter()
    # The peer at its best: little padding, and no batch held up by an output that loops.
    ordered = sorted(lines, key=len)
    outputs: dict[str, str] = {}
    for first in range(0, len(ordered), _BATCH):
        batch = ordered[first : first + _BATCH]
        inputs = tokenizer([_PROMPT + line for line in batch], return_tensors="pt", padding=True)
        longest = inputs["input_ids"].shape[1]
        with torch.inference_mode():
            made = model.generate(**inputs, do_sample=False, num_beams=1, max_new_tokens=longest)
        texts = tokenizer.batch_decode(made, skip_special_tokens=True)
        outputs.update(zip(batch, texts, strict=True))
    print(*(outputs[line] for line in lines), sep="\n")
    print(time.perf_counter() - start, file=sys.stderr)


if __name__ == "__main__":
    main(sys.argv[1])
