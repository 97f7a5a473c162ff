"""Train the parser: python -m scripts.parser.train TREEBANK_FOLDER CHECKPOINT

A checkpoint is written after each pass, and a run that finds one resumes from it.
"""

from __future__ import annotations

import argparse
import random
import time
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import torch
from tokenizers import Tokenizer
from torch import Tensor
from torch.nn import functional

from scripts.parser.network import ENCODER, SpanNetwork
from wikidsimple.parsing.penn import read_trees
from wikidsimple.parsing.pieces import Pieces, PieceSplitter
from wikidsimple.parsing.spans import Bracketing, Chain, to_bracketing

# File, its convention, and the trees drawn from it in each pass.
MIX = [
    ("train-masc-expository.ptb", 0, 5549),
    ("train-masc-other.ptb", 0, 9000),
    ("train-gum.ptb", 1, 3000),
    ("train-craft.ptb", 2, 3000),
]
CONVENTIONS = 3
BATCH_PIECES = 700
LONGEST = 80
IGNORED = -100


@dataclass(frozen=True)
class Example:
    pieces: Pieces
    gold: Bracketing
    convention: int


def load(path: Path, convention: int, splitter: PieceSplitter) -> list[Example]:
    with path.open(encoding="utf-8") as lines:
        golds = [to_bracketing(tree) for tree in read_trees(lines, str(path))]
    return [Example(splitter(g.words), g, convention) for g in golds if len(g.words) <= LONGEST]


def draw_batches(corpora: list[list[Example]], rng: random.Random) -> list[list[Example]]:
    drawn = [
        example
        for corpus, (_, _, size) in zip(corpora, MIX, strict=True)
        for example in rng.sample(corpus, min(size, len(corpus)))
    ]
    rng.shuffle(drawn)
    drawn.sort(key=lambda example: len(example.pieces.ids))
    batches: list[list[Example]] = [[]]
    for example in drawn:
        if (len(batches[-1]) + 1) * len(example.pieces.ids) > BATCH_PIECES:
            batches.append([])
        batches[-1].append(example)
    rng.shuffle(batches)
    return batches


def pad(rows: list[list[int]], filler: int = 0) -> Tensor:
    width = max(map(len, rows))
    return torch.tensor([row + [filler] * (width - len(row)) for row in rows])


def loss_of(
    network: SpanNetwork, batch: list[Example], tags: dict[str, int], chains: dict[Chain, int]
) -> Tensor:
    ids, shapes, first, last = (
        pad([getattr(example.pieces, field) for example in batch])
        for field in ("ids", "shapes", "first", "last")
    )
    mask = (ids == 0)[:, None, None, :] * -1e4
    words = network.words(ids, shapes, first, last, mask)
    conventions = torch.tensor([example.convention for example in batch])
    tag_scores, span_scores, label_start, label_end = network.heads(words, conventions)

    gold_tags = pad([[tags[tag] for tag in example.gold.tags] for example in batch], IGNORED)
    loss = functional.cross_entropy(tag_scores.float().transpose(1, 2), gold_tags, reduction="sum")
    constituents = [
        (row, start, end, chains.get(chain, IGNORED))
        for row, example in enumerate(batch)
        for (start, end), chain in example.gold.chains.items()
    ]
    rows, starts, ends, labels = torch.tensor(constituents).reshape(-1, 4).long().T
    label_scores = network.label(torch.relu(label_start[rows, starts] + label_end[rows, ends]))
    loss += functional.cross_entropy(label_scores.float(), labels, reduction="sum")

    is_constituent = torch.zeros(span_scores.shape)
    is_constituent[rows, starts, ends] = 1
    posts = torch.arange(span_scores.shape[1])
    lengths = torch.tensor([len(example.gold.words) for example in batch])
    real = (posts[:, None] < posts[None, :]) & (posts <= lengths[:, None, None])
    loss += functional.binary_cross_entropy_with_logits(
        span_scores.float(), is_constituent, weight=real.float(), reduction="sum"
    )
    return loss / BATCH_PIECES


def train(treebank: Path, checkpoint: Path, passes: int) -> None:
    torch.manual_seed(0)
    torch.set_flush_denormal(True)
    splitter = PieceSplitter(Tokenizer.from_pretrained(ENCODER))
    corpora = [load(treebank / name, convention, splitter) for name, convention, _ in MIX]
    golds = [example.gold for corpus in corpora for example in corpus]
    tags = sorted({tag for gold in golds for tag in gold.tags})
    chain_counts = Counter(chain for gold in golds for chain in gold.chains.values())
    chains = sorted(chain for chain, count in chain_counts.items() if count >= 8)
    tag_ids = {tag: index for index, tag in enumerate(tags)}
    chain_ids = {chain: index for index, chain in enumerate(chains)}

    network = SpanNetwork(len(tags), len(chains), CONVENTIONS).train()
    named = [(name, p) for name, p in network.named_parameters() if p.requires_grad]
    peaks = [3e-4, 2e-3]
    optimiser = torch.optim.AdamW(
        [
            {"params": [p for name, p in named if name.startswith("encoder.")]},
            {"params": [p for name, p in named if not name.startswith("encoder.")]},
        ],
        betas=(0.9, 0.98),
        fused=True,
    )
    done = 0
    if checkpoint.exists():
        saved = torch.load(checkpoint)
        network.load_state_dict(saved["network"])
        optimiser.load_state_dict(saved["optimiser"])
        done = saved["passes"]

    for number in range(done, passes):
        batches = draw_batches(corpora, random.Random(number))
        started, total = time.time(), 0.0
        for step, batch in enumerate(batches, 1):
            progress = (number + (step - 1) / len(batches)) / passes
            for group, peak in zip(optimiser.param_groups, peaks, strict=True):
                group["lr"] = peak * min(0.01 + progress / 0.03, 1 - progress)
            with torch.autocast("cpu", dtype=torch.bfloat16):
                loss = loss_of(network, batch, tag_ids, chain_ids)
            optimiser.zero_grad()
            loss.backward()
            torch.nn.utils.clip_grad_norm_(network.parameters(), 2.0, foreach=True)
            optimiser.step()
            total += loss.item()
            if step % 100 == 0:
                print(
                    f"pass {number + 1}, batch {step}/{len(batches)}: "
                    f"loss {total / step:.3f}, {time.time() - started:.0f} s",
                    flush=True,
                )
        state = {
            "network": network.state_dict(),
            "optimiser": optimiser.state_dict(),
            "passes": number + 1,
            "tags": tags,
            "chains": chains,
        }
        partial = checkpoint.with_suffix(".partial")
        torch.save(state, partial)
        partial.replace(checkpoint)


if __name__ == "__main__":
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("treebank", type=Path)
    arguments.add_argument("checkpoint", type=Path)
    arguments.add_argument("--passes", type=int, default=8)
    train(**vars(arguments.parse_args()))
