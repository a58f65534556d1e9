"""The check scale's comparison: what it made, against what is committed."""

import contextlib
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from wsnopt.errors import InputError, plural
from wsnopt.study.design.design import Design
from wsnopt.study.design.entries import Entry
from wsnopt.study.design.study import SUFFIXES, Studies
from wsnopt.study.plan.plan import Folders
from wsnopt.study.plan.sample import parts_of
from wsnopt.study.report import article, differences, readme
from wsnopt.study.report.checksums import NAME, Listed, drawing_libraries, sources
from wsnopt.study.runs.archive import repeated
from wsnopt.study.runs.best import export_records
from wsnopt.study.runs.listed import by_seed
from wsnopt.study.runs.runfile import read_runs
from wsnopt.study.runs.stored import file_name, of_revision, stored_files

MEANING = (
    "PASS means that our own results reproduce from our code and runs, not that the papers' do."
)
_SHOWN = 10  # Faults of one part.


class Check(NamedTuple):
    designs: list[Design]
    studies: Studies
    folders: Folders
    sample: dict[str, list[int]]  # The seeds of each cell that were solved again.
    whole: bool  # It has all the studies, readings and fresh runs of the committed results.
    absent: list[str]  # Those that the config has, and the committed results lack.
    has_article: bool


class Part(NamedTuple):
    compared: str
    faults: list[str]


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {plural(noun, count)}"


def _solved_again(check: Check, entry: Entry, seed: int) -> Iterator[str]:
    (again,) = read_runs(check.folders.runs / entry.cell / file_name(range(seed, seed + 1)))[1]
    held = of_revision(stored_files(check.folders.archive / entry.cell))
    path = next(path for path, seeds in held.items() if seed in seeds)
    (stored,) = (run for run in read_runs(path)[1] if run.seed == seed)
    if fault := repeated(path, entry.settings, stored, again):
        yield fault


def _sample(check: Check) -> Part:
    studies = check.studies.values()
    fresh = (one for study in studies for each in study.fresh.values() for one in each.entries)
    cells = {one.cell: one for one in (*fresh, *(one for each in studies for one in each.entries))}
    runs = [(cells[cell], seed) for cell, seeds in check.sample.items() for seed in seeds]
    reached, used = (
        len(set().union(*(parts_of(cells[cell].settings) for cell in listed)))
        for listed in (
            check.sample,
            [c for c, e in cells.items() if e.settings.repeatable],
        )
    )
    return Part(
        f"{_counted(len(runs), 'run')} solved again at full budget, which reach {reached} of the "
        f"archive's {used} built-in algorithms and operator choices",
        [fault for run in runs for fault in _solved_again(check, *run)],
    )


def _ledger(check: Check, name: str) -> Iterator[str]:
    made, committed = (
        {
            row["cell"]: by_seed(row["checksums"])
            for row in differences.rows(folder / "runs.csv")
            if row["study"] == name
        }
        for folder in (check.folders.summary, check.folders.committed)
    )
    for cell in [cell for cell in committed if check.whole and cell not in made]:
        yield f"{cell}: behind the committed tables, but no longer in the study"
    for cell, sums in made.items():
        for seed, ours in sums.items():
            if ours != committed.get(cell, {}).get(seed):
                yield f"the run {cell}, seed {seed}: not the front behind the committed tables"


def _verdicts(check: Check, name: str) -> Iterator[str]:
    """A narrower selection changes the caveats, and what holds over all readings."""
    judged = {study.reading.name for study in check.studies.readings_of(name).values()}
    files = ["claims-by-reading.csv", "claims-in-detail.csv", "claims-by-box.csv"]
    for file in files + ["claims.csv", "headline.csv"] * check.whole:
        made, committed = (
            [
                row
                for row in differences.rows(folder / file)
                if row.get("study") == name and (check.whole or row.get("reading") in judged)
            ]
            for folder in (check.folders.summary, check.folders.committed)
        )
        skipped = {"scale"} if check.whole else {"scale", "caveat", "outcome"}
        yield from differences.in_rows(check.folders.committed / file, made, committed, skipped)


def _items(check: Check, name: str, kind: str) -> list[str]:
    readings = check.studies.readings_of(name).items()
    return [f"{folder}/{item}" for folder, study in readings for item in study.items(kind)]


def _first_difference(check: Check, stem: str, *suffixes: str) -> list[str]:
    """One form of an item is enough to name it."""
    found = (
        differences.in_file(check.folders.figures / name, check.folders.committed / name)
        for name in (f"{stem}.{suffix}" for suffix in suffixes)
    )
    return next(filter(None, found), [])


def _study(check: Check, name: str) -> Part:
    tables, figures = _items(check, name, "tables"), _items(check, name, "figures")
    faults = list(_ledger(check, name))
    faults += [
        each for stem in tables for each in _first_difference(check, stem, *SUFFIXES["tables"])
    ]
    faults += [each for stem in figures for each in _first_difference(check, stem, "txt")]
    faults += _verdicts(check, name)
    made = [_counted(len(tables), "table"), *[_counted(len(figures), "caption")] * bool(figures)]
    made += ["the verdicts"] * bool(check.studies[name].claims_file)
    return Part(f"{name}: {', '.join(made)}", faults)


def _pictures(check: Check) -> Part:
    stems = [
        stem for name in check.studies.first_readings for stem in _items(check, name, "figures")
    ]
    if check.whole:
        stems += [f"verdicts/{path.stem}" for path in check.folders.summary.glob("verdicts/*.png")]
    faults = [fault for stem in stems for fault in _first_difference(check, stem, "png")]
    return Part(f"{_counted(len(stems), 'picture')} drawn again", faults)


def _article(check: Check) -> Part:
    path = check.folders.committed / article.NAME
    committed = path.read_bytes() if path.is_file() else b""
    same = (check.folders.summary / article.NAME).read_bytes() == committed
    # Another zlib packs the same figures differently, so it may be set from the committed ones too.
    with contextlib.suppress(InputError):
        same = same or article.typeset(check.folders.checkout, check.folders.committed) == committed
    return Part("The article, set again", [f"{path}: set again, it differs"] * (not same))


def _record_layouts(check: Check) -> Part:
    best = check.folders.archive.parent / "best"
    with tempfile.TemporaryDirectory() as folder:
        export_records(check.folders.archive, Path(folder))
        names = [path.relative_to(folder) for path in sorted(Path(folder).rglob("*.csv"))]
        faults = [
            each for name in names for each in differences.in_file(folder / name, best / name)
        ]
    return Part(f"{_counted(len(names), 'file')} of record layouts", faults)


def _readme(check: Check) -> Part:
    path = check.folders.checkout / "README.md"
    text = path.read_text(encoding="utf-8", errors="replace") if path.is_file() else ""
    missing = readme.missing_from(text, check.studies, check.folders.summary)
    return Part("The README's headlines", [f"{path} should say: {phrase}" for phrase in missing])


def _checksums(check: Check, committed: Listed) -> Part:
    expected = [
        check.folders.committed / f"{stem}.{suffix}"
        for name in check.studies.first_readings
        for kind, suffixes in SUFFIXES.items()
        for stem in _items(check, name, kind)
        for suffix in suffixes
    ]
    return Part(
        f"The checksums of {len(committed.sums):,} run files, published values and results",
        list(
            committed.faults(
                [
                    *sources(check.designs, check.folders),
                    *expected,
                    check.folders.committed / "report.html",
                ]
            )
        ),
    )


def comparison(check: Check) -> str:
    """What becomes check.md, whose one line of PASS or FAIL is the outcome."""
    committed, left_out = Listed(check.folders.committed / NAME, check.folders.checkout), []
    parts = [_sample(check), *(_study(check, name) for name in check.studies.first_readings)]
    if committed.drawn_with == drawing_libraries():
        parts.append(_pictures(check))
        parts += [_article(check)] if check.has_article else []
    else:
        left_out.append(
            f"The pictures were not compared, nor the article: ours were drawn with "
            f"{committed.drawn_with or 'unknown versions'}, and these with {drawing_libraries()}."
        )
    if check.whole:
        parts += [_record_layouts(check), _readme(check)]
    else:
        left_out.append("Only the studies, readings and fresh runs that you chose were made again.")
    parts.append(_checksums(check, committed))
    left_out += [f"{each} is not among the committed results." for each in check.absent]
    lines = in_lines(parts, check.folders.checkout)
    outcome = "FAIL" if any(part.faults for part in parts) else "PASS"
    listed = [f"- `{cell}`, seed {seed}" for cell, seeds in check.sample.items() for seed in seeds]
    paragraphs = ["# Check", "\n".join(lines), *left_out, MEANING, outcome]
    paragraphs += ["## The runs solved again", "\n".join(listed)]
    return "\n\n".join(paragraphs) + "\n"


def in_lines(parts: list[Part], top: Path) -> list[str]:
    """Each fault is on one line, so that no text of a file's can stand as the outcome."""
    lines = []
    for compared, faults in parts:
        lines.append(
            f"- {compared}: {_counted(len(faults), 'difference') if faults else 'all equal'}"
        )
        lines += [
            "  - " + " ".join(fault.replace(f"{top.absolute()}/", "").split())
            for fault in faults[:_SHOWN]
        ]
    return lines
