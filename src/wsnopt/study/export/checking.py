"""`wsnopt check`: an exported folder against what its own code and runs give now."""

import contextlib
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from wsnopt.errors import InputError, plural
from wsnopt.solver.sources import versions
from wsnopt.study.export.folder import (
    CHECKSUMS,
    SOURCES,
    About,
    files_in,
    make_results,
    plan_in,
    read_about,
)
from wsnopt.study.plan.plan import Plan
from wsnopt.study.report import differences
from wsnopt.study.report.check import Part, in_lines
from wsnopt.study.report.checksums import Listed, drawing_libraries
from wsnopt.study.runs.archive import repeated
from wsnopt.study.runs.runfile import read_runs
from wsnopt.study.workflow.worker import solved

_COMPARED = (".csv", ".md", ".tex", ".txt")


def check(folder: Path, sample: int, seed: int) -> tuple[list[str], bool]:
    """What to print, and whether it passes. The work is done on a copy."""
    about, sums = read_about(folder := folder.absolute()), Listed(folder / CHECKSUMS, folder)
    held = [folder / name for name in files_in(folder) if name != Path(CHECKSUMS)]
    parts = [Part(f"The checksums of {len(sums.sums):,} files", list(sums.faults(held)))]
    with tempfile.TemporaryDirectory(prefix="wsnopt-") as temporary, contextlib.chdir(temporary):
        try:
            for name in (SOURCES, f"results/{about.scale}/runs"):
                shutil.copytree(
                    folder / name, name, ignore=shutil.ignore_patterns(".*", "__pycache__")
                )
            parts += _made_again(folder, about, sample, seed)
        except (InputError, OSError) as error:
            parts.append(Part("Making it again", [str(error)]))
    now = versions(*about.versions)
    notes = [
        f"{k} is {now[k]} here, and was {was}."
        for k, was in about.versions.items()
        if now.get(k, was) != was
    ]
    if about.drawn_with != drawing_libraries():
        notes.append("The pictures were not compared, as other versions draw them here.")
    passed = not any(part.faults for part in parts)
    return [*in_lines(parts, folder), *notes, "PASS" if passed else "FAIL"], passed


def _made_again(folder: Path, about: About, sample: int, seed: int) -> Iterator[Part]:
    plan = plan_in(Path(), about.study, about.scale)
    if pending := plan.store.pending():
        raise InputError(f"{pending[0].entry.cell}: its runs are gone, or were made by other code")
    faults = list(_solved_again(plan, sample, seed))
    yield Part(
        f"{len(faults)} {plural('run', len(faults))} solved again", list(filter(None, faults))
    )
    make_results(Path(), about.study, about.scale)
    kinds = (*_COMPARED, *[".png"] * (about.drawn_with == drawing_libraries()))
    names = sorted(
        {
            n
            for top in (Path(), folder)
            for n in files_in(top)
            if n.parts[0] in ("results", "paper_figures") and n.suffix in kinds
        }
    )
    found = (
        differences.in_file(name, folder / name)
        if name.exists()
        else [f"{folder / name} is none of the study's"]
        for name in names
    )
    yield Part(
        f"{len(names)} files of tables, captions and pictures made again",
        [each for own in found for each in own],
    )


def _solved_again(plan: Plan, count: int, seed: int) -> Iterator[str | None]:
    """Of as many cells as can be, those with the user's code first."""
    rng, store = np.random.default_rng(seed), plan.store
    turns = [
        (turn, not store.cells[cell].settings.runs_users_code, rng.random(), cell, int(own))
        for cell, seeds in store.seeds.items()
        for turn, own in enumerate(rng.permutation(sorted(seeds)))
    ]
    for *_, cell, own in sorted(turns)[:count]:
        path, settings = store.files(cell, {own})[-1], store.cells[cell].settings
        (stored,) = (run for run in read_runs(path)[1] if run.seed == own)
        yield repeated(path, settings, stored, solved(settings, own)[0])
