"""Make characters that a terminal or a browser would obey or drop into ones that it shows."""

import re

LINE_BREAK = re.compile(r"\r\n?|\n")
# Controls but tab and line feed; overrides of text direction; surrogates, which UTF-8 cannot hold.
_UNSHOWN = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def visible(text: str) -> str:
    r"""Line breaks become line feeds, and other control characters their Python escapes.

    >>> print(visible("red\x1b[31m"))
    red\x1b[31m
    """
    return _UNSHOWN.sub(lambda match: ascii(match[0])[1:-1], LINE_BREAK.sub("\n", text))
