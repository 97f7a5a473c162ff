"""What estimation and querying must agree on: the reserved words and how text is spelled."""

from collections.abc import Sequence

UNKNOWN, START, END = b"<unk>", b"<s>", b"</s>"

# KenLM reads <UNK> as a second spelling of <unk>.
_RESERVED = (START, END, b"<UNK>")


def encode(sentence: str) -> bytes:
    """Spell a sentence so that none of its words acts as a marker.

    >>> encode("the <s> tag")
    b'the <unk> tag'
    """
    # KenLM takes C strings, so a NUL would cut the sentence short.
    text = sentence.replace("\0", "?").encode("utf-8", "replace")
    if "<" in sentence:
        return b" ".join(UNKNOWN if word in _RESERVED else word for word in text.split())
    return text


def encode_all(sentences: Sequence[str]) -> list[bytes]:
    """`encode` of each sentence, in one pass unless some may hold a marker or a line break."""
    whole = "\n".join(sentences)
    if "<" in whole or whole.count("\n") != len(sentences) - 1:
        return list(map(encode, sentences))
    return encode(whole).split(b"\n")
