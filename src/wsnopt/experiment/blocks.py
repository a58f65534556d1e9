"""The names of run files: a block of seeds each."""

import re
from pathlib import Path


def block_name(seeds: range) -> str:
    return f"seeds-{seeds[0]}-{seeds[-1]}.parquet"


def block_seeds(path: Path) -> range | None:
    match = re.fullmatch(r"seeds-(\d+)-(\d+)\.parquet", path.name)
    return range(int(match[1]), int(match[2]) + 1) if match else None
