"""Recognise the names that corpora give to the two sides of a pair."""

import re
from collections.abc import Sequence

# The plainest names come first: beside `complex`, a `source` column says where a pair is from.
_COMPLEX = "complex complicated difficult original orig normal source src input before".split()
_SIMPLE = (
    "simple simplified simplification easy plain target tgt trg output after reference".split()
)
_FILLER = re.compile(r"[\W_]+|sentences?|sent|text|version|english")


def pair_columns(names: Sequence[str]) -> tuple[int, int] | None:
    """Where the complex and the simple side are, if these are a header's names.

    >>> pair_columns(["id", "Simple sentence", "complex_text"])
    (2, 1)
    """
    keys = [_FILLER.sub("", name.lower()) for name in names]
    complex, simple = (
        next((keys.index(name) for name in side if name in keys), None)
        for side in (_COMPLEX, _SIMPLE)
    )
    return None if complex is None or simple is None else (complex, simple)
