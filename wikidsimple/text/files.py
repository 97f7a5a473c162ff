"""Reading and writing files, with errors that say where and why."""

import contextlib
import io
import os
import re
import stat
import sys
from collections.abc import Generator, Iterable, Iterator
from pathlib import Path
from typing import cast

from wikidsimple.errors import WikidSimpleError
from wikidsimple.text.encodings import codec_name, decode_lines

_CHUNK = 1 << 16
_LINE_END = re.compile(r"\r\n?|\n")
_STREAM = re.compile(r"/dev/(?:stdout|stderr|fd/\d+)|/proc/self/fd/\d+")


def stream_text(path: str | Path, encoding: str | None = None) -> Iterator[str]:
    """The lines of a file, or of standard input for `-`, with their endings and without a BOM.

    A missing or binary file is refused at once; the rest is read lazily. A line of over a
    million characters may come in pieces, of which only the last has an ending.
    """
    codec = None if encoding is None else codec_name(encoding)
    name = display_name(path)
    chunks = _read_chunks(path, name)
    try:
        head = b""
        for chunk in chunks:
            head += chunk
            # A pipe may give a few bytes at a time, but must not be kept waiting after a line.
            if b"\n" in chunk or len(head) >= _CHUNK:
                break
        return decode_lines(head, chunks, name, codec)
    except BaseException:
        chunks.close()
        raise


def display_name(path: str | Path) -> str:
    """What messages call a file."""
    return "standard input" if str(path) == "-" else str(path)


def _read_chunks(path: str | Path, name: str) -> Generator[bytes, None, None]:
    is_stdin = str(path) == "-"
    if is_stdin and sys.stdin is None:
        raise WikidSimpleError("standard input: it is closed; name a file instead")
    try:
        with contextlib.nullcontext(sys.stdin.buffer) if is_stdin else open(path, "rb") as stream:
            while chunk := cast(io.BufferedIOBase, stream).read1(_CHUNK):
                yield chunk
    except FileNotFoundError:
        raise WikidSimpleError(f"{name}: no such file") from None
    except OSError as error:
        cause = "is a folder, not a file" if os.path.isdir(path) else error.strerror or error
        raise WikidSimpleError(f"{name}: cannot read: {cause}") from None


def read_text(path: str | Path, encoding: str | None = None) -> str:
    """A whole file, or standard input for `-`, with its line endings and without a BOM."""
    return "".join(stream_text(path, encoding))


def split_lines(text: str) -> list[str]:
    r"""Split at LF, CRLF and CR alone: `str.splitlines` would misalign parallel files.

    >>> split_lines("one\r\n\ntwo\fthree\n")
    ['one', '', 'two\x0cthree']
    """
    lines = _LINE_END.split(text)
    return lines if lines[-1] else lines[:-1]


def read_lines(path: str | Path, encoding: str | None = None) -> list[str]:
    """The lines of a file, or of standard input for `-`, without their endings."""
    return split_lines(read_text(path, encoding))


def write_atomically(path: str | Path, data: bytes | Iterable[bytes]) -> None:
    """Write so that a failure leaves the old file whole. Devices and pipes are written directly.

    `data` may be lazy, and may be reading from `path`.
    """
    chunks = [data] if isinstance(data, bytes) else data
    if os.path.isdir(path) or str(path).endswith(("/", os.sep)):
        raise WikidSimpleError(f"{path}: cannot write: is a folder, not a file")
    target = Path(os.path.realpath(path))
    try:
        try:
            mode = os.stat(path).st_mode
        except FileNotFoundError:
            mode = None
        # /dev/stdout can lead to a regular file, which the shell holds open: never replace that.
        if _STREAM.fullmatch(os.path.abspath(path)) or not (mode is None or stat.S_ISREG(mode)):
            with open(path, "ab") as stream:
                stream.writelines(chunks)
        elif mode is not None and not os.access(target, os.W_OK):
            raise WikidSimpleError(f"{path}: cannot write: the file is read-only")
        else:
            _replace(target, chunks, mode)
    except BrokenPipeError:
        raise  # The reader has had enough, as `head` does: not a fault in the input.
    except OSError as error:
        cause = error.strerror or str(error)
        if isinstance(error, FileNotFoundError) and not os.path.isdir(target.parent):
            cause = f"the folder {target.parent} does not exist"
        elif isinstance(error, PermissionError) and not os.access(target.parent, os.W_OK):
            cause = f"the folder {target.parent} is read-only"
        raise WikidSimpleError(f"{path}: cannot write: {cause}") from None


def _replace(target: Path, chunks: Iterable[bytes], mode: int | None) -> None:
    # Not `tempfile`, whose files are private: a new file should get the umask's permissions.
    temporary = target.with_name(f".wikidsimple-{os.urandom(8).hex()}.tmp")
    try:
        with open(temporary, "xb") as stream:
            if mode is not None:
                temporary.chmod(stat.S_IMODE(mode))
            stream.writelines(chunks)
            stream.flush()
            os.fsync(stream.fileno())
        temporary.replace(target)
    except BaseException:
        with contextlib.suppress(OSError):
            temporary.unlink()
        raise
