import io
import os
import subprocess
import sys
from pathlib import Path

import pytest

from wikidsimple.errors import WikidSimpleError
from wikidsimple.text.files import read_lines, read_text, split_lines, stream_text, write_atomically

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX files")


def test_reading_drops_the_bom_and_keeps_line_endings(tmp_path):
    path = tmp_path / "in.txt"
    path.write_bytes("\ufeffé\r\nb\r".encode())
    assert read_text(path) == "é\r\nb\r"
    assert read_lines(path) == ["é", "b"]


def test_standard_input_ignores_the_locale(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO("é\r\n".encode()), "ascii"))
    assert read_text("-") == "é\r\n"


def test_lazy_data_may_read_the_file_that_it_replaces(tmp_path):
    path = tmp_path / "text"
    path.write_bytes(b"line\n" * 50_000)
    write_atomically(path, (line.upper().encode() for line in stream_text(path)))
    assert path.read_bytes() == b"LINE\n" * 50_000


def test_lazy_data_that_fails_leaves_the_old_file(tmp_path):
    path = tmp_path / "text"
    path.write_bytes(b"\xc3\xa9\n\xe9\n")
    with pytest.raises(WikidSimpleError, match="line 2"):
        write_atomically(path, (line.encode() for line in stream_text(path)))
    assert list(tmp_path.iterdir()) == [path]
    assert path.read_bytes() == b"\xc3\xa9\n\xe9\n"


def test_wrong_paths(tmp_path):
    with pytest.raises(WikidSimpleError, match="absent: no such file"):
        stream_text(tmp_path / "absent")
    with pytest.raises(WikidSimpleError, match="is a folder"):
        read_text(tmp_path)
    with pytest.raises(WikidSimpleError, match="is a folder"):
        write_atomically(tmp_path, b"")
    with pytest.raises(WikidSimpleError, match="absent does not exist"):
        write_atomically(tmp_path / "absent" / "out", b"")


def test_split_lines():
    assert split_lines("") == []
    assert split_lines("\n") == [""]
    assert split_lines("a\u2028b\f\x85\n\rc") == ["a\u2028b\f\x85", "", "c"]


@posix
def test_writing_follows_links_and_keeps_permissions(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    write_atomically(target, b"old")
    target.chmod(0o640)
    link.symlink_to(target)
    write_atomically(link, b"new")
    assert link.is_symlink()
    assert target.read_bytes() == b"new"
    assert target.stat().st_mode & 0o777 == 0o640


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def fail(descriptor):
        raise OSError(28, "No space left on device")

    path = tmp_path / "out"
    path.write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(WikidSimpleError, match="No space left"):
        write_atomically(path, b"new")
    assert list(tmp_path.iterdir()) == [path]
    assert path.read_bytes() == b"old"


@posix
def test_read_only_folder(tmp_path):
    tmp_path.chmod(0o500)
    try:
        if os.access(tmp_path, os.W_OK):
            pytest.skip("this user may write anywhere")
        with pytest.raises(WikidSimpleError, match="is read-only"):
            write_atomically(tmp_path / "out", b"")
    finally:
        tmp_path.chmod(0o700)


@posix
def test_a_pipe_is_written_directly(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_atomically(pipe, b"data")
        assert reader.read() == b"data"


@posix
def test_redirected_standard_output_is_not_replaced(tmp_path):
    log = tmp_path / "log"
    log.write_bytes(b"old ")
    code = "from wikidsimple.text import files; files.write_atomically('/dev/stdout', b'new')"
    with log.open("ab") as stream:
        root = Path(__file__).parents[3]
        subprocess.run([sys.executable, "-c", code], stdout=stream, cwd=root, check=True)
    assert log.read_bytes() == b"old new"
