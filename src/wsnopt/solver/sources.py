"""A digest of the package's own code."""

import hashlib
from pathlib import Path

PACKAGE = Path(__file__).parents[1]


def source_digest(*folders: str) -> str:
    digest = hashlib.sha256()
    for folder in folders:
        for source in sorted((PACKAGE / folder).rglob("*.py")):
            digest.update(source.read_bytes())
    return digest.hexdigest()
