"""Where the package's own files are, and a digest of its code."""

import contextlib
import functools
import hashlib
from importlib import metadata
from pathlib import Path

PACKAGE = Path(__file__).parents[1]
# The folder of `workflow/`, `config/` and `profiles/`: a wheel's copy, or else the checkout.
ROOT = PACKAGE / "bundle" if (PACKAGE / "bundle").is_dir() else PACKAGE.parents[1]


def source_digest(*folders: str) -> str:
    sources = (path for folder in folders for path in sorted((PACKAGE / folder).rglob("*.py")))
    return digest(*(path.read_bytes() for path in sources))


def digest(*parts: object) -> str:
    """Of bytes, or of values whose `repr` is the same in every process."""
    data = (each if isinstance(each, bytes) else repr(each).encode() for each in parts)
    return hashlib.sha256(b"\0".join(data)).hexdigest()[:16]


def versions(*libraries: str) -> dict[str, str]:
    """Of those that are installed. None is imported."""
    found = {}
    for name in libraries:
        with contextlib.suppress(metadata.PackageNotFoundError):
            found[name] = metadata.version(name)
    return found


def content_digest(path: Path) -> str:
    """Of a user's file, or of all in a folder; empty if there is none. Line ends do not count."""
    if path.is_dir():
        files = sorted(each for each in path.rglob("*") if each.is_file())
        return digest([(each.relative_to(path).as_posix(), content_digest(each)) for each in files])
    if not path.is_file():
        return ""
    about = path.stat()
    return _file_digest(path.absolute(), about.st_ctime_ns, about.st_size)


@functools.cache
def _file_digest(path: Path, changed: int, size: int) -> str:
    return digest(path.read_bytes().replace(b"\r\n", b"\n"))
