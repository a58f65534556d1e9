"""`wsnopt export`: gathering a study's files and runs, and making its results from those copies."""

import json
import os
import platform
import re
import shutil
import tempfile
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

from wsnopt import __version__
from wsnopt.errors import InputError
from wsnopt.solver import watching
from wsnopt.solver.catalogue.own import imports_of
from wsnopt.solver.sources import ROOT, versions
from wsnopt.study.export.folder import CHECKSUMS, SOURCES, About, files_in, make_results, plan_in
from wsnopt.study.plan.plan import ARCHIVED, CHECK, Plan
from wsnopt.study.report.checksums import drawing_libraries, listing
from wsnopt.study.runs.runfile import read_runs
from wsnopt.study.runs.stored import stored_settings

_README = """# {title}

This folder holds a study of wsnopt {version}, with all that is needed to check it.

| Path | Holds |
|---|---|
| `paper_figures/{scale}/` | The tables and figures, and `report.html`, which shows them all |
| `{study}` | The study's file. The code and data that it uses lie under `study/` too. |
| `results/{scale}/runs/` | All {runs:,} runs, with any that were borrowed from wsnopt's archive |
| `results/{scale}/{name}/` | Each cell's factors, each run's indicators, and the tests |
| `export.json` | The versions of all that made these |
| `checksums.txt` | A checksum of each file |

To check it, install that version of wsnopt with its extra `workflow`, and run this command in the folder.
**It runs the Python files under `study/`, so read them first.**

```sh
wsnopt check .
```

It solves a sample of the runs again, makes every table again from the runs, and ends in PASS or FAIL.
It changes nothing here.
"""


def export(study: str, scale: str, out: Path) -> list[Path]:
    """Returns the user's own files that went in."""
    if scale in (ARCHIVED, CHECK):
        raise InputError(f"--scale {scale} is for the checkout's own results")
    if out.exists() and (not out.is_dir() or any(out.iterdir())):
        raise InputError(f"--out: {out} is not empty; choose another folder")
    with watching.reads():
        plan = plan_in(Path(), study, scale, extend=True)
    if pending := plan.store.pending():
        raise InputError(
            f"{pending[0].entry.cell} is not solved, or its code has changed since; run the study "
            f"first, from this folder and with scale={scale}"
        )
    (first,), sources = plan.studies.first_readings.values(), _sources(plan, watching.used())
    top = Path(os.path.commonpath([path.parent for path in sources]))
    place = Path(SOURCES, Path(os.path.abspath(first.path)).relative_to(top)).as_posix()
    out.absolute().parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".exporting-", dir=out.absolute().parent) as temporary:
        work, stage = Path(temporary, "work"), Path(temporary, "stage")
        copies = {path: Path(SOURCES, path.relative_to(top)) for path in sources}
        runs = {path: Path("results", scale, "runs", *path.parts[-3:]) for path in _runs(plan)}
        for path, name in (copies | runs).items():
            _copy(path, work / name)
        _require_whole(work, place, scale, set(sources))
        make_results(work, place, scale)
        made = [
            name for name in files_in(work) if name.parts[0] == "paper_figures" or _is_table(name)
        ]
        for name in [*copies.values(), *runs.values(), *made]:
            _copy(work / name, stage / name)
        _describe(stage, plan, place, list(runs))
        stage.replace(out)
    return sources


def _is_table(name: Path) -> bool:
    return name.parts[0] == "results" and name.suffix == ".csv"


def _copy(path: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(path, target)


def _runs(plan: Plan) -> list[Path]:
    return [
        path for cell, seeds in plan.store.seeds.items() for path in plan.store.files(cell, seeds)
    ]


def _sources(plan: Plan, read: set[Path]) -> list[Path]:
    """The files that the study names, and those that its code imported or read as it ran."""
    first = next(iter(plan.studies.values())).path
    named = {path for path in read if _is_source(path, plan)} | {Path(os.path.abspath(first))}
    homes = [Path.cwd(), Path(os.path.commonpath([path.parent for path in named]))]
    used = {path for path in map(Path, map(os.path.abspath, _used(plan))) if path.is_file()}
    for path in sorted(used - named):
        inside = [path.relative_to(home) for home in homes if path.is_relative_to(home)]
        if not inside or any(part.startswith(".") for part in inside[0].parts):
            raise InputError(
                f"your code reads {path}, which is hidden or lies outside the study's folder, and so "
                "may be private; to hand it on, move it there and run the study again"
            )
    return sorted(named | used)


def _is_source(path: Path, plan: Plan) -> bool:
    ours = (ROOT / "config", plan.folders.archive.absolute(), plan.folders.results.absolute())
    return path.is_file() and not any(map(path.is_relative_to, ours))


def _used(plan: Plan) -> Iterator[Path]:
    for cell, seeds in plan.store.seeds.items():
        for beside in plan.store.cells[cell].settings.sources[:1]:
            for path in plan.store.files(cell, seeds):
                yield from (
                    beside.parent / name for name in stored_settings(path).get("helpers", {})
                )
    for folder, study in plan.studies.items():
        listed = plan.folders.results / folder / "files-read.json"
        yield from map(
            Path, json.loads(listed.read_bytes()) if study.indicators and listed.exists() else ()
        )


def _require_whole(work: Path, study: str, scale: str, originals: set[Path]) -> None:
    watching.forget()
    with watching.reads():
        plan = plan_in(work, work / study, scale)
    if outside := originals & watching.used():
        raise InputError(
            f"{min(outside)} is named by its full path, which no reviewer has; name it from the study"
        )
    if pending := plan.store.pending():
        raise InputError(f"{pending[0].entry.cell} rests on a file that cannot be copied with it")


def _describe(folder: Path, plan: Plan, study: str, runs: list[Path]) -> None:
    (first,), scale = plan.studies.first_readings.values(), plan.studies.scale
    needed = [re.split(r"[^\w-]", each)[0] for each in metadata.requires("wsnopt") or ()]
    ours = {"wsnopt": __version__, "python": platform.python_version()}
    made_by = {
        ", ".join(map(" ".join, read_runs(path, layouts=False)[0]["made_by"].items()))
        for path in runs
    }
    used = ours | versions(*needed, *_imported(folder / SOURCES))
    About(study, scale, used, drawing_libraries(), sorted(made_by)).write(folder)
    count = sum(map(len, plan.store.seeds.values()))
    about = {
        "version": __version__,
        "scale": scale,
        "study": study,
        "name": first.name,
        "runs": count,
    }
    text = _README.format(title=" ".join((first.file.title or first.name).split()), **about)
    (folder / "README.md").write_text(text, encoding="utf-8")
    (folder / CHECKSUMS).write_text(
        listing({name: folder / name for name in files_in(folder)}), "utf-8"
    )


def _imported(folder: Path) -> list[str]:
    """The installed libraries that the user's code imports."""
    known = metadata.packages_distributions()
    names = {name for path in folder.rglob("*.py") for name in imports_of(path)}
    return sorted(library for name in names for library in known.get(name, ()))
