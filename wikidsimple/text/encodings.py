"""Turn a stream of bytes into lines of text, finding its encoding on the way."""

import codecs
import itertools
import re
from collections.abc import Iterable, Iterator

from wikidsimple.errors import WikidSimpleError
from wikidsimple.text.binary import binary_kind

LONGEST_LINE = 1 << 20  # In characters. A longer line comes in pieces.

_BOMS = [
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),  # Before UTF-16's, with which it starts.
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
]
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_BAD_BYTE = re.compile("[\udc00-\udcff]")
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")
# Windows-1252 can be valid UTF-8 by accident (é…” is), but hardly ever as these characters.
_SURELY_UTF8 = re.compile("[\xa0-\u017f\u2000-\u2bff\U0001f000-\U0001faff]|[\x80-\ud7ff]{2}")
_OTHER_CODE_PAGE = re.compile(
    rb"""
      [\x81\x8d\x8f\x90\x9d]                      # unassigned in Windows-1252
    | ([\xc0-\xff])(?!\1{3})[\xc0-\xff]{3}        # Cyrillic, Greek: words of accented letters
    | (?<![A-Za-z])[\xc0-\xff]{3}(?![A-Za-z])
    | [\x82\x83][\x40-\xfc][\x82\x83]             # Shift-JIS kana
    | (?=[\xa1-\xff]{0,5}[\xc0-\xff])[\xa1-\xff]{6}  # Chinese, Korean
    | [a-z][\x82-\x84\x88\x8a\x8c\x8e\xd2-\xd5]   # DOS, Mac Roman
    | [a-z][\xb3\xb9\xbe\xbf][a-z]                # Central European
    """,
    re.VERBOSE,
)


def _mark_bad_bytes(error: UnicodeError) -> tuple[str, int]:
    # Like `surrogateescape`, but for any byte, so that a fault is met on its own line.
    if not isinstance(error, UnicodeDecodeError):
        raise error
    return "".join(chr(0xDC00 + byte) for byte in error.object[error.start : error.end]), error.end


_MARK = "wikidsimple.mark"
codecs.register_error(_MARK, _mark_bad_bytes)


def codec_name(encoding: str) -> str:
    """Python's name for an encoding that the user gave."""
    try:
        b"text".decode(encoding, _MARK)  # Also refuses codecs that are not for text, like base64.
        return codecs.lookup(encoding).name
    except (LookupError, ValueError):
        raise WikidSimpleError(
            f"--encoding {encoding}: unknown encoding; try utf-8, utf-16, cp1252 or shift_jis"
        ) from None


def decode_lines(head: bytes, rest: Iterable[bytes], name: str, codec: str | None) -> Iterator[str]:
    """Lines with their endings. `head` is judged at once, and `rest` is read only as needed.

    A BOM outranks `codec`, so that one `--encoding` serves a mixture of files.
    """
    for bom, marked in _BOMS:
        if head.startswith(bom):
            head, codec = head.removeprefix(bom), marked
            break
    if codec is None:
        codec = _unmarked_utf16(head)
    elif codec in ("utf-16", "utf-32"):
        codec += "-be" if head[0::2].count(0) > head[1::2].count(0) else "-le"
    decoder = codecs.getincrementaldecoder(codec or "utf-8")(_MARK)
    start = decoder.decode(head)
    if kind := binary_kind(head, start):
        advice = "unpack it first" if kind.endswith("archive") else "save its text as plain text"
        raise WikidSimpleError(f"{name}: this is {kind}, not plain text; {advice}")

    def texts() -> Iterator[str]:
        yield start
        yield from map(decoder.decode, rest)
        yield decoder.decode(b"", True)

    lines = _numbered_lines(texts(), name)
    return _checked(lines, name, codec) if codec else _utf8_or_windows(lines, name)


def _unmarked_utf16(head: bytes) -> str | None:
    """Spaces and Latin letters put zeros on one side of UTF-16's pairs of bytes."""
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) * 16 < len(head) or max(even, odd) <= 2 * min(even, odd):
        return None
    codec = "utf-16-be" if even > odd else "utf-16-le"
    # A stray zero in a short text is not UTF-16, which has some spaces or is mostly ASCII.
    if max(even, odd) * 4 > len(head) or " " in head.decode(codec, "replace"):
        return codec
    return None


def _numbered_lines(texts: Iterable[str], name: str) -> Iterator[tuple[int, str]]:
    number, held = 1, ""
    for text in itertools.chain(texts, [None]):
        lines = _LINE.findall(held + (text or ""))
        held = ""
        if text is not None and lines and not lines[-1].endswith("\n"):
            # A final CR waits too: it may be half of a CRLF.
            if len(lines[-1]) <= LONGEST_LINE or lines[-1].endswith("\r"):
                held = lines.pop()
        for line in lines:
            if "\0" in line:
                raise WikidSimpleError(
                    f"{name} line {number}: a zero byte, so this is binary data, not plain text"
                )
            yield number, line
            number += line.endswith(("\n", "\r"))


def _checked(lines: Iterable[tuple[int, str]], name: str, codec: str) -> Iterator[str]:
    for number, line in lines:
        if bad := _BAD_BYTE.search(line):
            raise WikidSimpleError(
                f"{name} line {number}: byte 0x{ord(bad[0]) & 0xFF:02x} is not valid "
                f"{codec.upper()}; repair the file, or name its encoding with --encoding"
            )
        yield line


def _utf8_or_windows(lines: Iterator[tuple[int, str]], name: str) -> Iterator[str]:
    """The two agree on ASCII, so the choice can wait for the first other character."""
    for number, line in lines:
        if first := _NOT_ASCII.search(line):
            rest = itertools.chain([(number, line)], lines)
            if _BAD_BYTE.match(first[0]):
                yield from _windows(rest, name)
            else:
                yield from _checked(rest, name, "utf-8")
            return
        yield line


def _windows(lines: Iterable[tuple[int, str]], name: str) -> Iterator[str]:
    for number, line in lines:
        data = line.encode("utf-8", "surrogateescape")
        if not line.isascii():
            if _OTHER_CODE_PAGE.search(data):
                raise WikidSimpleError(
                    f"{name} line {number}: this is neither UTF-8 nor Windows-1252; name its "
                    "encoding with --encoding (such as cp1251, shift_jis or mac_roman)"
                )
            if _SURELY_UTF8.search(line):
                raise WikidSimpleError(
                    f"{name} line {number}: the file mixes UTF-8 with another encoding; "
                    "repair it, or name its encoding with --encoding"
                )
        yield data.decode("cp1252")
