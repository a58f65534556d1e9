"""Reading a file within limits, and its bytes as text."""

import codecs
from pathlib import Path

from wsnopt.errors import InputError

MAX_BYTES = 50_000_000


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"{path}: larger than the limit of {MAX_BYTES // 10**6} MB")
    return data


def decoded(data: bytes, path: Path, encoding: str | None = None) -> str:
    """By the byte-order mark, else as `encoding` says, else as UTF-8."""
    import webencodings  # Planning uses this file too, and has only what Snakemake brings.

    name = encoding or "UTF-8"
    try:
        codec = webencodings.Encoding(name, codecs.lookup(name))
        return webencodings.decode(data, codec, errors="strict")[0]
    except LookupError:
        raise InputError(f"--encoding: '{name}' is not known; give one such as cp1250") from None
    except UnicodeError:
        raise InputError(
            f"{path}: is not in {name}; name its encoding, such as --encoding cp1252 for a file "
            "from Excel on Western Windows"
        ) from None


def as_lines(data: bytes, path: Path, encoding: str | None = None) -> str:
    """Text with `\\n` line ends."""
    text = decoded(data, path, encoding)
    if "\0" in text:
        raise InputError(f"{path}: not a text file; if it is one, try --encoding utf-16-le")
    text = text.replace("\ufeff", "").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    if not text.strip():
        raise InputError(f"{path}: the file is empty")
    return text
