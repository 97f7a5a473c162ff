"""Name a file that is not text by its first bytes."""

import re

_SIGNATURES = [
    (rb"%PDF-\d", "a PDF file"),
    (rb"\{\\rtf", "an RTF file"),
    (rb"\xd0\xcf\x11\xe0", "a Word (.doc) or other old Office file"),
    (rb"PK\x03\x04.*mimetypeapplication/vnd\.oasis", "an OpenDocument file"),
    (rb"PK\x03\x04.*mimetypeapplication/epub", "an EPUB book"),
    (rb"PK\x03\x04.*word/", "a Word (.docx) file"),
    (rb"PK\x03\x04.*xl/", "an Excel (.xlsx) file"),
    (rb"PK\x03\x04.*ppt/", "a PowerPoint (.pptx) file"),
    (rb"PK\x03\x04.*\[Content_Types\]", "a Word (.docx) or other Office file"),
    (rb"PK(?:\x03\x04|\x05\x06)", "a zip archive"),
    (rb"\x1f\x8b", "a gzip archive"),
    (rb"BZh\d1AY&SY", "a bzip2 archive"),
    (rb"\xfd7zXZ", "an xz archive"),
    (rb"\x89PNG", "a PNG image"),
    (rb"\xff\xd8\xff", "a JPEG image"),
    (rb"GIF8[79]a(?![ -~]{7})", "a GIF image"),  # A sentence may start with the format's name.
    (rb"II\*\x00|MM\x00\*", "a TIFF image"),
    (rb"RIFF....WEBP", "a WebP image"),
    (rb"BM....\x00{4}", "a BMP image"),
]
# Not white space, the escape that starts a colour, or DOS's end-of-file mark.
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")


def binary_kind(head: bytes, text: str) -> str | None:
    """What a file is, or None for text, given its start as bytes and decoded.

    >>> binary_kind(b"%PDF-1.7", "%PDF-1.7")
    'a PDF file'
    """
    for signature, kind in _SIGNATURES:
        if re.match(signature, head, re.DOTALL):
            return kind
    if "\0" in text or len(_CONTROL.findall(text)) > max(2, len(text) // 20):
        return "a binary file"
    return None
