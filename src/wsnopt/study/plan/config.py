"""The workflow's configuration, checked and made into a plan."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal

from annotated_types import Ge, Interval

from wsnopt.errors import InputError, refuse_unknown, unknown
from wsnopt.files.documents import read_yaml
from wsnopt.solver.checks import record
from wsnopt.solver.sources import digest, source_digest, versions
from wsnopt.study.design.readings import ALL, FIRST
from wsnopt.study.design.study import Studies, Study
from wsnopt.study.design.study_file import NONE, Scale, Seeds
from wsnopt.study.plan.grids import load_study, names
from wsnopt.study.plan.holdings import (
    Held,
    first_gap,
    has_cells,
    in_ledger,
    on_disk,
    with_whole_fresh_sets,
)
from wsnopt.study.plan.plan import ARCHIVED, CHECK, Folders, Plan
from wsnopt.study.plan.sample import draw_sample
from wsnopt.study.plan.stand_ins import as_archived, as_stored
from wsnopt.study.plan.store import ArchiveStore, Store
from wsnopt.study.runs.listed import Listed, read_ledger
from wsnopt.study.runs.stored import ARCHIVE

# What a job is sized to take. On the archive's machines, runs took up to 2.5 times their estimates.
JOB_MINUTES = 2


@dataclass(frozen=True)
class Config:
    scale: str
    studies: str | list[str]
    scales: dict[str, Any]
    seeds: Seeds | None = None  # In place of the scale's.
    readings: str | list[str] | None = None  # Likewise.
    fresh: str | list[str] | None = None  # Likewise.
    log: Literal["brief", "full"] = "brief"
    extend: bool = False  # Count the archive's runs as solved.
    sample: Annotated[int, Ge(1)] | None = None  # The runs that the check scale solves again.
    sample_seed: Annotated[int, Ge(0)] = 1
    archived_too: list[str] = dataclasses.field(default_factory=list)  # See config.yaml.
    job_minutes: Annotated[float, Interval(gt=0, le=10_000)] | None = None


def load_plan(
    values: Mapping[str, Any], root: Path, started_in: Path = Path(), base: Path = Path()
) -> Plan:
    """`values` is Snakemake's config, and `root` the folder that holds `config/`.

    `started_in` is where the user was before --directory; `base`, a module's prefix to all outputs.
    """
    config = record(Config, values, "config")
    scale, folders = _scale(config), _folders(config, root, base)
    everything = names(config.studies) == names(read_yaml(root / "config/config.yaml")["studies"])
    if everything:
        config = dataclasses.replace(config, studies=[*names(config.studies), *scale.also])
    studies = _studies(config, scale, root, started_in, folders)
    asked = names(scale.readings)
    known = [ALL, FIRST, *(study.reading.name for study in studies.values())]
    refuse_unknown("config", "reading", asked, known)
    sets = [ALL, NONE, *(name for study in studies.values() for name in study.file.fresh)]
    refuse_unknown("config: fresh", "set", names(scale.fresh), sets)
    named = {
        folder: study
        for folder, study in studies.items()
        if study.reading.first or study.reading.name in asked
    }
    studies = studies if ALL in asked else named
    absent: list[str] = []
    lacking = None
    ledger = read_ledger(folders.committed / "runs.csv") if config.scale == CHECK else {}
    if config.scale in (ARCHIVED, CHECK):
        held = in_ledger(ledger) if config.scale == CHECK else on_disk(folders.archive)
        if config.scale == ARCHIVED:
            lacking = first_gap(studies.values(), held)
            studies = {name: as_archived(each, folders.archive) for name, each in studies.items()}
        # An earlier release's archive has every paper, but not each reading or other study.
        needed = [each for each in named if not everything or studies[each].claims_file]
        studies, absent = _of_those_held(studies, needed, held)
    whole = everything and ALL in asked and ALL in names(scale.fresh)
    if config.scale == ARCHIVED and (base / ARCHIVE).is_dir():
        would_replace = lacking and (folders.committed / "checksums.txt").exists()
        partial = bool(would_replace or config.seeds) or _any_edited(list(studies.values()), root)
        folders = _beside_committed(folders, partial, whole)
    chosen, seconds = Studies(studies), 60 * (config.job_minutes or JOB_MINUTES)
    if config.scale in (ARCHIVED, CHECK):
        store: Store = _archive_store(chosen, folders, config, ledger)
    else:
        store = Store(chosen, folders.runs, folders.archive, config.extend, seconds, scale.block)
    few_jobs = bool(config.job_minutes) or config.scale == CHECK
    return Plan(chosen, store, folders, scale, seconds, few_jobs, absent, whole, lacking)


def _archive_store(
    studies: Studies, folders: Folders, config: Config, ledger: dict[str, Listed]
) -> ArchiveStore:
    store = ArchiveStore(studies, folders.runs, folders.archive)
    if config.scale == CHECK:
        _check_nothing_is_gone(store, in_ledger(ledger))
        store.sample = draw_sample(store, studies, ledger, config.sample, config.sample_seed)
    return store


def _read_study(
    path: Path, config: Config, scale: Scale, root: Path, folders: Folders
) -> list[Study]:
    """`load_study`, with its instances as stored runs may have them."""
    archived = config.extend or config.scale in (ARCHIVED, CHECK)
    stored = [folders.runs, *[folders.archive] * archived]
    return [
        dataclasses.replace(each, scale=config.scale, published=root / "config" / "published")
        for each in load_study(path, scale, lambda instance: as_stored(instance, stored))
    ]


def _folders(config: Config, root: Path, base: Path) -> Folders:
    # An installed package has no archive, but the folder that it runs in may.
    archive = root / ARCHIVE if (root / ARCHIVE).is_dir() else base / ARCHIVE
    if config.scale in (ARCHIVED, CHECK) and not archive.is_dir():
        raise InputError(
            f"scale={config.scale} needs {ARCHIVE}, which comes with a checkout and not with pip"
        )
    results, figures = base / "results" / config.scale, base / "paper_figures" / config.scale
    runs = results / "runs"
    if config.scale == CHECK:  # It says nothing of today's code if other code made its runs.
        solver = digest(source_digest("solver"), versions("numba", "numpy", "scipy"))
        runs = results / f"solver-{solver[:8]}" / "runs"
    return Folders(runs, results, figures, figures, archive)


def _of_those_held(
    studies: dict[str, Study], needed: list[str], held: Held
) -> tuple[dict[str, Study], list[str]]:
    """The studies and readings to make, and those to leave out."""
    kept = {
        folder: with_whole_fresh_sets(study, held)
        for folder, study in studies.items()
        if folder in needed or has_cells(study, held)
    }
    return kept, [folder for folder in studies if folder not in kept]


def _check_nothing_is_gone(store: ArchiveStore, expected: Held) -> None:
    for cell in store.cells:
        if not expected(cell):
            raise InputError(
                f"{cell}: no committed result rests on this cell, so it cannot be checked"
            )
        if gone := sorted(expected(cell).difference(*store.stored(cell).values())):
            raise InputError(
                f"{store.archive / cell}: {len(gone)} of its runs are gone, from seed {gone[0]} on"
            )


def _beside_committed(folders: Folders, partial: bool, whole: bool) -> Folders:
    """In a checkout, what differs from the committed results must not take their place."""
    aside = folders.figures.with_name(f"{ARCHIVED}-subset")
    if partial:
        return folders._replace(figures=aside, summary=aside)
    return folders if whole else folders._replace(summary=aside)


def _any_edited(studies: list[Study], root: Path) -> bool:
    shipped = root / "config" / "studies"
    return any(
        study.path.resolve().parent != shipped.resolve()
        and (shipped / f"{study.name}.yaml").exists()
        for study in studies
    )


def _scale(config: Config) -> Scale:
    scales = {
        name: record(Scale, body, f"config: scale {name}") for name, body in config.scales.items()
    }
    scales[ARCHIVED] = scales[CHECK] = Scale(readings=ALL, fresh=ALL, also=config.archived_too)
    if config.scale == CHECK and config.seeds:
        raise InputError("config: scale=check compares with tables of all runs, so leave out seeds")
    if config.scale not in scales:
        raise InputError(f"config: {unknown('scale', config.scale, scales)}")
    if not config.scale.replace("-", "").replace("_", "").isalnum():
        raise InputError(
            f"config: name a scale with letters, digits, - and _ only, not '{config.scale}'"
        )
    scale = scales[config.scale]
    return dataclasses.replace(
        scale,
        seeds=config.seeds or scale.seeds,
        readings=config.readings or scale.readings,
        fresh=config.fresh or scale.fresh,
    )


def _studies(
    config: Config, scale: Scale, root: Path, started_in: Path, folders: Folders
) -> dict[str, Study]:
    known = {path.stem: path for path in sorted((root / "config" / "studies").glob("*.yaml"))}
    studies: dict[str, Study] = {}
    for name in names(config.studies):
        if name not in known and not name.endswith((".yaml", ".yml")):
            raise InputError(f"config: {unknown('study', name, known)} (or give a YAML file)")
        path = known.get(name, Path(name))
        if not path.exists() and (started_in / path).exists():
            path = started_in / path
        for study in _read_study(path, config, scale, root, folders):
            if study.has_own_items and study.name in known and path != known[study.name]:
                _check_copy(study, known[study.name])
            if studies.setdefault(study.folder, study).path != study.path:
                raise InputError(f"config: two study files are named {study.name}")
    if not studies:
        raise InputError("config: studies is empty")
    places = {Path(), started_in, *(study.path.parent for study in studies.values())}
    nearby = [*known, *(path.stem for place in places for path in place.glob("*.y*ml"))]
    refuse_unknown("config: study_budgets", "study", scale.study_budgets, nearby)
    return studies


def _check_copy(study: Study, original: Path) -> None:
    """A paper's own tables and claims read its grids."""
    if lacking := [grid for grid in read_yaml(original)["grids"] if grid not in study.file.grids]:
        raise InputError(
            f"{study.path}: lists {study.name}'s own tables or figures, which need the grid {lacking[0]}"
        )
