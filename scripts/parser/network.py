"""A span classifier over a fine-tuned MiniLM encoder.

Whether a span is a constituent and what its label is are scored apart, so that labels are
computed only for the spans that CKY picks.
"""

from __future__ import annotations

import torch
from torch import Tensor, nn
from transformers import AutoModel

from wikidsimple.parsing.pieces import SHAPES

ENCODER = "sentence-transformers/all-MiniLM-L6-v2"
SPAN_UNITS = 192
LABEL_UNITS = 256


class SpanNetwork(nn.Module):
    def __init__(self, tags: int, chains: int, conventions: int) -> None:
        super().__init__()
        self.encoder = AutoModel.from_pretrained(
            ENCODER,
            attn_implementation="eager",
            add_pooling_layer=False,
            attention_probs_dropout_prob=0.0,
        )
        self.encoder.embeddings.word_embeddings.weight.requires_grad_(False)
        width = self.encoder.config.hidden_size
        self.shape = nn.Embedding(SHAPES, width)
        # Treebanks differ in their conventions. Each gets its own offset, and parsing uses MASC's.
        self.convention = nn.Embedding(conventions, width)
        nn.init.zeros_(self.shape.weight)
        nn.init.zeros_(self.convention.weight)
        self.norm = nn.LayerNorm(width)
        self.tag = nn.Sequential(nn.Linear(width, 256), nn.ReLU(), nn.Linear(256, tags))
        self.fenceposts = nn.Linear(2 * width, 2 * (SPAN_UNITS + LABEL_UNITS))
        self.span = nn.Linear(SPAN_UNITS, 1)
        self.label = nn.Linear(LABEL_UNITS, chains)
        nn.init.constant_(self.span.bias, -2.5)

    def words(
        self, ids: Tensor, shapes: Tensor, first: Tensor, last: Tensor, mask: Tensor | None
    ) -> Tensor:
        """A vector for each word and for the two sentence markers."""
        embeddings = self.encoder.embeddings
        positions = torch.arange(ids.shape[1])
        hidden = embeddings.LayerNorm(
            embeddings.word_embeddings(ids)
            + self.shape(shapes)
            + embeddings.position_embeddings(positions)
            + embeddings.token_type_embeddings.weight[0]
        )
        hidden = embeddings.dropout(hidden)
        for layer in self.encoder.encoder.layer:
            hidden = layer(hidden, attention_mask=mask)
        rows = torch.arange(ids.shape[0])[:, None]
        vectors: Tensor = self.norm(hidden[rows, first] + hidden[rows, last])
        return vectors

    def heads(self, words: Tensor, convention: Tensor) -> tuple[Tensor, Tensor, Tensor, Tensor]:
        """Tag scores, span scores, and the label layer's input at a span's start and end."""
        words = words + self.convention(convention)[:, None]
        fenceposts = self.fenceposts(torch.cat([words[:, :-1], words[:, 1:]], dim=-1))
        span_start, span_end, label_start, label_end = fenceposts.split(
            [SPAN_UNITS, SPAN_UNITS, LABEL_UNITS, LABEL_UNITS], dim=-1
        )
        spans = self.span(torch.relu(span_start[:, :, None] + span_end[:, None]))[..., 0]
        return self.tag(words[:, 1:-1]), spans, label_start, label_end
