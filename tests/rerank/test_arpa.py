import random

from rerank.arpa import encode, encode_all


def test_sentences_are_encoded_together_as_they_are_alone():
    chance = random.Random(0)
    parts = ["cat", " ", "é", "\t", "\0", "\ud800", "", "cat", " ", "\n", "<s>", "<unk>", "a<b"]
    for _ in range(500):
        usable = parts[: chance.choice([9, len(parts)])]
        sentences = ["".join(chance.choices(usable, k=3)) for _ in range(chance.randrange(4))]
        assert encode_all(sentences) == list(map(encode, sentences))
