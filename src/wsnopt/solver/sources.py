"""Where the package's own files are, and a digest of its code."""

import hashlib
from pathlib import Path

PACKAGE = Path(__file__).parents[1]
# The folder of `workflow/`, `config/` and `profiles/`: a wheel's copy, or else the checkout.
ROOT = PACKAGE / "bundle" if (PACKAGE / "bundle").is_dir() else PACKAGE.parents[1]


def source_digest(*folders: str) -> str:
    digest = hashlib.sha256()
    for folder in folders:
        for source in sorted((PACKAGE / folder).rglob("*.py")):
            digest.update(source.read_bytes())
    return digest.hexdigest()
