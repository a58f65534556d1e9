"""The workflow's configuration, checked and made into a plan."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal

from annotated_types import Ge

from wsnopt.errors import InputError, refuse_unknown, unknown
from wsnopt.files.documents import read_yaml
from wsnopt.solver.checks import record
from wsnopt.solver.sources import source_digest
from wsnopt.study.plan.grids import Fresh, Study, load_study, names
from wsnopt.study.plan.plan import ARCHIVED, CHECK, Folders, Plan
from wsnopt.study.plan.readings import ALL, FIRST
from wsnopt.study.plan.sample import draw_sample
from wsnopt.study.plan.stand_ins import as_archived, as_stored
from wsnopt.study.plan.study_file import NONE, Scale, Seeds
from wsnopt.study.runs.blocks import ARCHIVE, of_revision, stored_blocks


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


def load_plan(
    values: Mapping[str, Any],
    root: Path,
    started_in: Path = Path(),
    base: Path = Path(),
    sample: dict[str, list[int]] | None = None,
) -> Plan:
    """`values` is Snakemake's config, and `root` the folder that holds `config/`.

    `started_in` is where the user was before --directory; `base`, a module's prefix to all outputs.
    A job is given the `sample` that was drawn for the whole workflow.
    """
    config = record(Config, values, "config")
    scale = _scale(config)
    # An installed package has no archive, but the folder that it runs in may.
    archive = root / ARCHIVE if (root / ARCHIVE).is_dir() else base / ARCHIVE
    results = base / "results" / config.scale
    stored = [
        results / "runs",
        *([archive] if config.extend or config.scale in (ARCHIVED, CHECK) else []),
    ]
    studies = _studies(config, scale, root, started_in, stored)
    asked = names(scale.readings)
    known = [ALL, FIRST, *(study.reading.name for study in studies.values())]
    refuse_unknown("config", "reading", asked, known)
    sets = [ALL, NONE, *(name for study in studies.values() for name in study.file.fresh)]
    refuse_unknown("config: fresh", "set", names(scale.fresh), sets)
    from_archive = config.scale in (ARCHIVED, CHECK)
    if from_archive:
        if not archive.is_dir():
            raise InputError(
                f"scale={config.scale} needs {ARCHIVE}, which comes with a checkout and not with pip"
            )
        studies = {
            folder: _with_archived_fresh(as_archived(study, archive), archive)
            for folder, study in studies.items()
        }
    absent = []
    for folder, study in list(studies.items()):
        if study.reading.first or study.reading.name in asked:
            continue
        if ALL not in asked:
            del studies[folder]
        elif from_archive:
            if not all(stored_blocks(archive / cell) for cell in study.cells):
                absent.append(studies.pop(folder).folder)
    figures, summary = _figure_folders(config, list(studies.values()), root, base)
    # A check says nothing of today's code if it rests on runs that other code made.
    runs = results / (
        f"solver-{source_digest('solver')[:8]}/runs" if config.scale == CHECK else "runs"
    )
    plan = Plan(
        root,
        Folders(runs, results, figures, summary, archive),
        config.scale,
        scale,
        studies,
        config.extend,
        absent,
    )
    if config.scale == CHECK:
        plan.sample = (
            draw_sample(plan, config.sample, config.sample_seed) if sample is None else sample
        )
    return plan


def _with_archived_fresh(study: Study, archive: Path) -> Study:
    """A set of fresh runs counts only once it is whole, so nobody can stop at a wanted verdict."""

    def whole(fresh: Fresh) -> bool:
        held = (of_revision(stored_blocks(archive / entry.cell)) for entry in fresh.entries)
        return not any(set(fresh.seeds).difference(*blocks.values()) for blocks in held)

    return dataclasses.replace(
        study, fresh={k: each for k, each in study.fresh.items() if whole(each)}
    )


def _figure_folders(
    config: Config, studies: list[Study], root: Path, base: Path
) -> tuple[Path, Path]:
    """For the studies' own items, and for the verdicts and the report.

    In a checkout, what differs from the committed results must not take their place.
    """
    usual = base / "paper_figures" / config.scale
    if config.scale != ARCHIVED or not (base / ARCHIVE).is_dir():
        return usual, usual
    aside, shipped = usual.with_name(f"{ARCHIVED}-subset"), root / "config" / "studies"
    edited = any(
        study.path.resolve().parent != shipped.resolve()
        and (shipped / f"{study.name}.yaml").exists()
        for study in studies
    )
    if config.seeds or edited:
        return aside, aside
    everything = names(read_yaml(root / "config" / "config.yaml")["studies"])
    whole = list(dict.fromkeys(study.name for study in studies)) == everything
    return usual, usual if whole and all(
        ALL in names(each or ALL) for each in (config.readings, config.fresh)
    ) else aside


def _scale(config: Config) -> Scale:
    scales = {
        name: record(Scale, body, f"config: scale {name}") for name, body in config.scales.items()
    }
    scales[ARCHIVED] = scales[CHECK] = Scale(readings=ALL, fresh=ALL)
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
    config: Config, scale: Scale, root: Path, started_in: Path, stored: list[Path]
) -> dict[str, Study]:
    known = {path.stem: path for path in sorted((root / "config" / "studies").glob("*.yaml"))}
    studies: dict[str, Study] = {}
    for name in names(config.studies):
        if name not in known and not name.endswith((".yaml", ".yml")):
            raise InputError(f"config: {unknown('study', name, known)} (or give a YAML file)")
        path = known.get(name, Path(name))
        if not path.exists() and (started_in / path).exists():
            path = started_in / path
        for study in load_study(path, scale, lambda instance: as_stored(instance, stored)):
            if study.replicates and study.name in known and path != known[study.name]:
                _check_copy(study, known[study.name])
            if studies.setdefault(study.folder, study).path != study.path:
                raise InputError(f"config: two study files are named {study.name}")
    if not studies:
        raise InputError("config: studies is empty")
    folders = {Path(), started_in, *(study.path.parent for study in studies.values())}
    nearby = [*known, *(path.stem for folder in folders for path in folder.glob("*.y*ml"))]
    refuse_unknown("config: study_budgets", "study", scale.study_budgets, nearby)
    return studies


def _check_copy(study: Study, original: Path) -> None:
    """A paper's own tables and claims read its grids."""
    if lacking := [grid for grid in read_yaml(original)["grids"] if grid not in study.file.grids]:
        raise InputError(
            f"{study.path}: lists {study.name}'s own tables or figures, which need the grid {lacking[0]}"
        )
