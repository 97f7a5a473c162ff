import io
import random
import zipfile

import pytest

from wikidsimple.errors import WikidSimpleError
from wikidsimple.text.encodings import LONGEST_LINE, decode_lines
from wikidsimple.text.files import read_lines, read_text, stream_text

LINES = ["The café’s “ação” — £5.\r\n", "\n", "two\r", "« café\xa0»\f"]


@pytest.fixture
def saved(tmp_path):
    def save(data):
        (tmp_path / "in.txt").write_bytes(data)
        return tmp_path / "in.txt"

    return save


@pytest.mark.parametrize(
    "codec", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_detection_wherever_the_chunks_end(saved, codec):
    data = "".join(LINES).encode(codec)
    assert list(stream_text(saved(data))) == LINES
    assert list(stream_text(saved(data), codec)) == LINES
    assert list(decode_lines(data[:9], (bytes([byte]) for byte in data[9:]), "", None)) == LINES


def test_empty(saved):
    assert list(stream_text(saved(b""))) == list(stream_text(saved(b"\xef\xbb\xbf"))) == []


def test_late_windows_byte_in_a_long_line(saved):
    text = "word " * 500_000 + "café\n"
    pieces = list(stream_text(saved(text.encode("cp1252"))))
    assert "".join(pieces) == text
    assert max(map(len, pieces)) < 1.1 * LONGEST_LINE


@pytest.mark.parametrize(
    "data",
    [
        "é\r\n".encode() + b"b\rcaf\xe9\n",
        b"caf\xe9\n\n" + "café".encode(),
        "a\n\nПривет".encode("cp1251"),
        "a\n\nこれは本です".encode("shift_jis"),
        "a\n\ndon’t".encode("mac_roman"),
        "a\n\nbc".encode("utf-16")[:-1],
    ],
)
def test_doubt_names_the_line_and_the_option(saved, data):
    with pytest.raises(WikidSimpleError, match=r"in.txt line 3: .*--encoding"):
        read_text(saved(data))


def test_named_encodings(saved):
    assert read_lines(saved("Привет\n".encode("cp1251")), "Windows-1251") == ["Привет"]
    assert read_text(saved("é".encode("utf-8-sig")), "cp1252") == "é"
    assert read_text(saved("é".encode("utf-16-be")), "utf-16") == "é"
    for name in ("klingon", "base64", ""):
        with pytest.raises(WikidSimpleError, match="unknown encoding"):
            stream_text(saved(b""), name)


def zipped(member):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr(member, "application/vnd.oasis.opendocument.text")
    return data.getvalue()


BINARY = {
    "PDF": b"%PDF-1.4\n",
    "RTF": rb"{\rtf1 text}",
    "Word": zipped("word/document.xml"),
    "OpenDocument": zipped("mimetype"),
    "zip": zipped("a.txt"),
    "gzip": b"\x1f\x8b\x08",
    "PNG": b"\x89PNG\r\n",
    "binary": random.Random(0).randbytes(2000),
}


@pytest.mark.parametrize("kind", BINARY)
def test_binary_files_are_named_at_once(saved, kind):
    with pytest.raises(WikidSimpleError, match=f"this is an? {kind}"):
        stream_text(saved(BINARY[kind]))
