"""How a workflow ends: a refusal, PASS or FAIL. An earlier PASS never outlives a later attempt."""

import re
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from wsnopt.errors import InputError

_SHOWING = ("check.md", "report.html")
_FOLDER = Path("paper_figures", "check")


@contextmanager
def refusing(check_in: Path | None = None) -> Iterator[None]:
    """Stop with one message, which Snakemake would wrap in a traceback. A check then fails."""
    try:
        yield
    except InputError as error:
        print(f"wsnopt: {error}", file=sys.stderr, flush=True)
        if check_in:
            fail(check_in, [str(error)])
            print("FAIL", flush=True)
        sys.exit(2)


def _aside(path: Path) -> Path:
    return path.with_name(f".{path.name}.withdrawn")


def begin(base: Path, config: Mapping[str, Any], root: Path) -> Path | None:
    """If the scale is `check`, withdraws the earlier outcome, and returns `base`.

    It comes before all that may fail: reading the config, importing the solver, and planning.
    """
    text = (root / "config" / "config.yaml").read_text(encoding="utf-8", errors="replace")
    by_default = re.search(r"^scale: *[\"']?check\b", text, re.MULTILINE)
    if config.get("scale", "check" if by_default else "") != "check":
        return None
    (base / "results" / "check" / "comparison.md").unlink(missing_ok=True)
    for path in (base / _FOLDER / name for name in _SHOWING):
        _aside(path).unlink(missing_ok=True)
        if path.exists():
            path.rename(_aside(path))
    return base.absolute()  # By its exit, Snakemake has left the folder of --directory.


def settle(base: Path, attempted: bool) -> None:
    """A dry run, `--summary` or `--unlock` attempts no check, so the earlier one stands again."""
    for path in (base / _FOLDER / name for name in _SHOWING):
        if attempted or not (base / _FOLDER / "claims.csv").exists():
            _aside(path).unlink(missing_ok=True)
        elif _aside(path).exists():
            _aside(path).rename(path)


def fail(base: Path, causes: list[str]) -> None:
    """For a check that did not get as far as its comparison."""
    settle(base, True)
    if not (path := base / _FOLDER / "check.md").exists():
        lines = ["# Check", "", "The check could not be finished.", ""]
        path.parent.mkdir(parents=True, exist_ok=True)
        lines += [*(f"- {cause}" for cause in causes), "", "FAIL", ""]
        path.write_text("\n".join(lines), encoding="utf-8")


def show(base: Path) -> None:
    """check.md as far as its details, which ends in PASS or FAIL; nothing if it was no target."""
    if (path := base / _FOLDER / "check.md").is_file():
        text = path.read_text(encoding="utf-8")
        print(text.partition("\n## ")[0].partition("\n")[2].rstrip(), flush=True)
