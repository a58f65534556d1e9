"""A study file's grids, expanded into cells at a given scale."""

import dataclasses
import functools
import json
import math
import re
from collections.abc import Callable, Iterator
from pathlib import Path

from wsnopt.errors import InputError
from wsnopt.files.documents import read_yaml
from wsnopt.sites.instance_files import varied_instance
from wsnopt.solver.catalogue.entries import SCORED
from wsnopt.solver.checks import record
from wsnopt.solver.instances import Instance
from wsnopt.solver.settings import FRONT, Settings
from wsnopt.study.design.entries import Entry, Fresh
from wsnopt.study.design.readings import ALL, Reading, read_readings
from wsnopt.study.design.study import Study
from wsnopt.study.design.study_file import BASELINE, BENCHMARK, Block, Scale, StudyFile
from wsnopt.study.plan import benchmark, faults
from wsnopt.study.plan.levels import Place, Spellings, levels_of, points_of, resolve_block
from wsnopt.study.runs.cells import cell_name

MAX_CELLS = 20_000


def load_study(
    path: Path, scale: Scale, known_as: Callable[[Instance], Instance] = lambda each: each
) -> list[Study]:
    """A study under each of its readings. Every fault is found here, before any job starts.

    `known_as` gives the form in which an instance's finished runs have it.
    """
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]*", path.stem) or path.stem == "runs":
        raise InputError(f"{path}: name a study with letters, digits, - and _ only, and not 'runs'")
    file = record(StudyFile, read_yaml(path), str(path))
    faults.check_items(path, file)
    blocks = [block for listed in file.grids.values() for block in listed]
    size = sum(math.prod(len(levels_of(value)) for value in block.values()) for block in blocks)
    if size > MAX_CELLS:
        raise InputError(f"{path}: {size:,} cells are over the limit of {MAX_CELLS:,}")
    faults.check_smoke(path, file, blocks)
    faults.check_fresh(path, file)

    @functools.cache
    def instance(source: str, changes: str) -> Instance:
        return known_as(varied_instance(source, path.parent, json.loads(changes)))

    plain = list(_places(path, file, file.grids, scale.thin, instance))
    if path.stem == BENCHMARK and BASELINE in file.presets:
        plain = [(grid, benchmark.labelled(place)) for grid, place in plain]
    elif file.baselines:
        try:
            plain += benchmark.beside(plain, names(file.baselines))
        except InputError as error:
            raise InputError(f"{path}: {error}") from None
    file = file.settled(any(place.settings.functions for _, place in plain))
    plain = [(grid, each._replace(settings=_recorded(each.settings, file))) for grid, each in plain]
    faults.check_box(path, file, {place.settings.instance for _, place in plain})
    indicators = faults.own_indicators(
        path, file, {name for _, place in plain for name in place.settings.factors}
    )
    studies = []
    for reading in read_readings(file.readings, path):
        entries = _entries(path, plain, reading, scale, whole=not scale.thin)
        fresh = {}
        for name, listed in file.fresh.items():
            if {ALL, name} & set(names(scale.fresh)) and not scale.seeds:
                first, last = listed.seeds
                own = (
                    listed.blocks
                    if isinstance(listed.blocks, list)
                    else listed.blocks.get(reading.name, [])
                )
                grid = {
                    name: [
                        block | {"first_seed": first, "seeds": last + 1 - first} for block in own
                    ]
                }
                places = list(_places(path, file, grid, scale.thin, instance))
                if own:  # Its cells may not have been chosen yet for this reading.
                    seeds = range(first, last + 1)
                    fresh[name] = Fresh(seeds, _entries(path, places, reading, scale))
        studies.append(
            Study(
                path.stem,
                path,
                file,
                entries,
                reading,
                fresh,
                ALL in names(scale.readings),
                indicators,
                scale.budget_of(path.stem) == 1,
            )
        )
    if not scale.thin:  # That drops levels which a label may name.
        faults.check_labels(studies[0])
        faults.check_families(studies[0])
    faults.check_shown_apart(studies[0])
    return studies


def names(listed: str | list[str]) -> list[str]:
    """From a list, or from text with commas."""
    return [name.strip() for name in (listed.split(",") if isinstance(listed, str) else listed)]


_Place = tuple[str, Place]  # With its grid.


def _entries(
    path: Path, places: list[_Place], reading: Reading, scale: Scale, whole: bool = False
) -> list[Entry]:
    entries: dict[tuple[str, ...], Entry] = {}
    unlabelled: set[tuple[str, str]] = set()
    read = reading.applied([place.settings for _, place in places], path, whole)
    for (grid, (labels, _, seeds, typed, varied, label)), settings in zip(places, read):
        scaled = _scaled(settings, scale.budget_of(path.stem))
        entry = Entry(
            grid, labels, cell_name(scaled), scaled, seeds[: scale.seeds], typed, varied, label
        )
        if label and (grid, entry.cell) in unlabelled:  # The user has this cell already.
            continue
        unlabelled.update([(grid, entry.cell)] * (not label))
        other = entries.setdefault(place := (grid, entry.cell, *labels.values()), entry)
        if other.seeds.start != entry.seeds.start:
            raise InputError(f"{path}: grid {grid}: {entry.cell} is given two values of first_seed")
        entries[place] = max(other, entry, key=lambda each: len(each.seeds))
    return list(entries.values())


def _places(
    path: Path,
    file: StudyFile,
    grids: dict[str, list[Block]],
    thin: bool,
    instance: Callable[[str, str], Instance],
) -> Iterator[_Place]:
    spellings = Spellings()
    for grid, listed in grids.items():
        try:
            for block in listed:
                points = list(points_of(block, file, thin, spellings))
                found = resolve_block(points, instance, file, path.parent)
                yield from ((grid, each) for each in found)
        except InputError as error:
            raise InputError(f"{path}: grid {grid}: {error}") from None


def _recorded(settings: Settings, file: StudyFile) -> Settings:
    if settings.method.exact:
        return settings
    scored = FRONT if file.judge == "scored" and settings.returns != SCORED else False
    return dataclasses.replace(settings, recorded=bool(file.checkpoints) or scored)


def _scaled(settings: Settings, share: float) -> Settings:
    if settings.method.exact or share == 1:
        return settings
    least = min(2 * (settings.population or 50), settings.evaluations)
    return dataclasses.replace(
        settings, evaluations=max(round(settings.evaluations * share), least)
    )
