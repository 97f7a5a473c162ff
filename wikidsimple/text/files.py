"""Reading and writing files, with errors that say where and why."""

import codecs
import contextlib
import os
import re
import stat
import sys
from pathlib import Path

from wikidsimple.errors import WikidSimpleError

_LINE_END = re.compile(r"\r\n?|\n")
_STREAM = re.compile(r"/dev/(?:stdout|stderr|fd/\d+)|/proc/self/fd/\d+")


def read_text(path: str | Path) -> str:
    """A UTF-8 file, or standard input for `-`, with its line endings and without a BOM."""
    is_stdin = str(path) == "-"
    name = "standard input" if is_stdin else str(path)
    if is_stdin and sys.stdin is None:
        raise WikidSimpleError("standard input: it is closed; name a file instead")
    try:
        data = sys.stdin.buffer.read() if is_stdin else Path(path).read_bytes()
    except FileNotFoundError:
        raise WikidSimpleError(f"{name}: no such file") from None
    except OSError as error:
        cause = "is a folder, not a file" if os.path.isdir(path) else error.strerror or error
        raise WikidSimpleError(f"{name}: cannot read: {cause}") from None
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        raise WikidSimpleError(f"{name} line 1: this is UTF-16, not UTF-8; save it as UTF-8")
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError as error:
        line = 1 + len(_LINE_END.findall(data[: error.start].decode("utf-8")))
        raise WikidSimpleError(
            f"{name} line {line}: byte 0x{data[error.start]:02x} is not valid UTF-8; "
            "save the text as UTF-8"
        ) from None


def split_lines(text: str) -> list[str]:
    r"""Split at LF, CRLF and CR alone: `str.splitlines` would misalign parallel files.

    >>> split_lines("one\r\n\ntwo\fthree\n")
    ['one', '', 'two\x0cthree']
    """
    lines = _LINE_END.split(text)
    return lines if lines[-1] else lines[:-1]


def read_lines(path: str | Path) -> list[str]:
    """The lines of a UTF-8 file, or of standard input for `-`, without their endings."""
    return split_lines(read_text(path))


def write_atomically(path: str | Path, data: bytes) -> None:
    """Write so that a failure leaves the old file whole. Devices and pipes are written directly."""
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
                stream.write(data)
        elif mode is not None and not os.access(target, os.W_OK):
            raise WikidSimpleError(f"{path}: cannot write: the file is read-only")
        else:
            _replace(target, data, mode)
    except BrokenPipeError:
        raise  # The reader has had enough, as `head` does: not a fault in the input.
    except OSError as error:
        cause = error.strerror or str(error)
        if isinstance(error, FileNotFoundError) and not os.path.isdir(target.parent):
            cause = f"the folder {target.parent} does not exist"
        elif isinstance(error, PermissionError) and not os.access(target.parent, os.W_OK):
            cause = f"the folder {target.parent} is read-only"
        raise WikidSimpleError(f"{path}: cannot write: {cause}") from None


def _replace(target: Path, data: bytes, mode: int | None) -> None:
    # Not `tempfile`, whose files are private: a new file should get the umask's permissions.
    temporary = target.with_name(f".wikidsimple-{os.urandom(8).hex()}.tmp")
    try:
        with open(temporary, "xb") as stream:
            if mode is not None:
                temporary.chmod(stat.S_IMODE(mode))
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        temporary.replace(target)
    except BaseException:
        with contextlib.suppress(OSError):
            temporary.unlink()
        raise
