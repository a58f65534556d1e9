"""Reading text in the encodings people save it in."""

import codecs
import logging
import re
from pathlib import Path

from wsnopt.errors import InputError

log = logging.getLogger("wsnopt")
MAX_BYTES = 50_000_000
ASSUMED = "cp1252"
_CODE_PAGES = [f"cp{number}" for number in (1250, 1251, 1252, 1253, 1254, 1257, 932, 949, 950)]
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"{path}: larger than the limit of {MAX_BYTES // 10**6} MB")
    return data


def unicode_of(data: bytes) -> str | None:
    """Which of Unicode's encodings the data are in, if any."""
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and data[:200].count(0) > len(data[:200]) // 3:
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return None
    return encoding


def likely_encodings(data: bytes) -> list[str]:
    """The likeliest first. A few names are too little to be sure by, so these are only suggested."""
    from charset_normalizer import from_bytes

    matches = from_bytes(data[:100_000], cp_isolation=[*_CODE_PAGES, "gb18030"], threshold=1)
    return [name for match in matches for name in match.could_be_from_charset]


def encoding_of(data: bytes, path: Path, told: str | None = None) -> str:
    """Digits are the same in every code page, so one may be assumed, with a note."""
    if told is not None and not data.startswith((codecs.BOM_UTF8, *_MARKS)):
        try:
            data.decode(told)
        except LookupError:
            raise InputError(
                f"--encoding: '{told}' is not known; give one such as cp1250"
            ) from None
        except ValueError:
            other = unicode_of(data) or next(iter(likely_encodings(data)), ASSUMED)
            raise InputError(f"{path}: is not in {told}; try --encoding {other}") from None
        return told
    if found := unicode_of(data):
        return found
    if b"\0" not in data:
        word = re.search(rb"[A-Za-z]{0,12}[\x80-\xff][A-Za-z\x80-\xff]{0,12}", data)
        other = next((each for each in likely_encodings(data) if each != ASSUMED), "cp1250")
        log.warning(
            "%s: not UTF-8, so Windows-1252 is assumed, in which it has '%s'; if that is wrong, "
            "name its encoding, as in --encoding %s",
            *(path, word and word[0].decode(ASSUMED, "backslashreplace"), other),
        )
    return ASSUMED


def decode(data: bytes, path: Path, told: str | None = None) -> str:
    """Text with `\\n` line ends."""
    text = data.decode(encoding_of(data, path, told), "backslashreplace")
    if "\0" in text:
        raise InputError(f"{path}: not a text file")
    text = text.replace("\ufeff", "").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    if not text.strip():
        raise InputError(f"{path}: the file is empty")
    return text


def read_text(path: Path) -> str:
    """Of a file for which no flag names an encoding."""
    data = read_bytes(path)
    if not unicode_of(data) and b"\0" not in data:
        log.warning(
            "%s: not UTF-8, so Windows-1252 is assumed; if that is wrong, save it as UTF-8", path
        )
        return decode(data.decode(ASSUMED, "backslashreplace").encode(), path)
    return decode(data, path)
