"""What can be wrong with a study file, beyond the types of its keys."""

import importlib
from collections.abc import Iterable
from pathlib import Path
from typing import Any, cast

from wsnopt.errors import InputError, refuse_unknown, unknown
from wsnopt.solver.catalogue.own import INDICATOR, Own, function_in
from wsnopt.solver.catalogue.problems import has_one_objective, signs
from wsnopt.solver.instances import Instance
from wsnopt.solver.sources import PACKAGE
from wsnopt.study.design.entries import Entry
from wsnopt.study.design.labels import aliases
from wsnopt.study.design.study import Study, in_python
from wsnopt.study.design.study_file import (
    BASELINE,
    GENERIC_FIGURES,
    GENERIC_TABLES,
    Box,
    StudyFile,
)
from wsnopt.study.plan.levels import levels_of

PAPERS = PACKAGE / "papers"  # A package for each study with items of its own.
# Of the table of runs, in which a user's indicator gets one too.
_COLUMNS = (
    "grid cell instance algorithm budget seed evaluations seconds feasible nds best hv hv_all igd "
    "igd_plus igd_reference spread extra_sensors"
).split()


def check_smoke(path: Path, file: StudyFile, blocks: list[dict[str, Any]]) -> None:
    for key, kept in file.smoke.items():
        levels = [level for block in blocks if key in block for level in levels_of(block[key])]
        if not levels:
            raise InputError(f"{path}: smoke: {unknown('key', key, set().union(*blocks))}")
        refuse_unknown(f"{path}: smoke", key, kept, levels)


def check_fresh(path: Path, file: StudyFile) -> None:
    for name, listed in file.fresh.items():
        if listed.seeds[0] > listed.seeds[1]:
            raise InputError(f"{path}: fresh: {name}: give the first seed, and then the last")
        if isinstance(listed.blocks, dict):
            refuse_unknown(f"{path}: fresh: {name}", "reading", listed.blocks, file.readings)


def check_box(path: Path, file: StudyFile, instances: Iterable[Instance]) -> None:
    for instance in [] if not isinstance(file.hv_box, tuple) else instances:
        if has_one_objective(instance):
            continue
        if set(map(len, cast(Box, file.hv_box))) != {len(signs(instance))}:
            raise InputError(f"{path}: hv_box: each corner has a number for each objective")
        corners = zip(*cast(Box, file.hv_box), signs(instance))
        if any((worst - best) * sign <= 0 for best, worst, sign in corners):
            raise InputError(
                f"{path}: hv_box: the best corner must be better than the worst in every objective"
            )


def check_items(path: Path, file: StudyFile) -> None:
    """Only a study with a package in `papers` has items of its own; any study may list the default ones."""
    if not (file.tables or file.figures):
        raise InputError(f"{path}: tables and figures are both empty")
    if "convergence" in file.figures and not file.checkpoints:
        raise InputError(f"{path}: the figure convergence needs checkpoints")
    items = file.tables | file.figures
    refuse_unknown(f"{path}: fixed", "item", file.fixed, items)
    refuse_unknown(f"{path}: on_request", "figure", file.on_request, file.figures)
    refuse_unknown(f"{path}: across_readings", "item", file.across_readings, items)
    if set(file.fixed) == set(items):
        raise InputError(f"{path}: fixed: leaves no table or figure for a reading to change")
    if not (PAPERS / in_python(path.stem) / "__init__.py").exists():
        refuse_unknown(path, "table", file.tables, GENERIC_TABLES)
        refuse_unknown(path, "figure", file.figures, GENERIC_FIGURES)


def own_indicators(path: Path, file: StudyFile, factors: set[str]) -> dict[str, Own]:
    found: dict[str, Own] = {}
    for text in file.indicators:
        try:
            own = function_in(text, path.parent, INDICATOR)
        except InputError as error:
            raise InputError(f"{path}: indicators: {error}") from None
        if own.function in {*found, *factors, *file.presets, *_COLUMNS} or own.function.startswith(
            "exact_"
        ):
            raise InputError(
                f"{path}: indicators: a column is named {own.function} already; rename it"
            )
        found[own.function] = own
    refuse_unknown(f"{path}: lower", "indicator", file.lower, found)
    return found


def check_labels(study: Study) -> None:
    given, control, where = study.file.labels, study.file.control, f"{study.path}: labels"
    if not (given or control):
        return
    cells = {", ".join(parts) for group in study.groups for parts in group.plain.values()}
    algorithms = aliases(study.entries, "algorithm")
    algorithms |= {entry.labels[BASELINE] for entry in study.entries if entry.label}
    presets = {name for entry in study.entries for name in entry.labels.values()}
    known = sorted(algorithms | aliases(study.entries, "instance") | cells | presets)
    refuse_unknown(where, "algorithm or instance", given, known)
    shown = {label for group in study.groups for label in group.labels.values()}
    shown |= {parts[0] for group in study.groups for parts in group.plain.values()}
    named = sorted(algorithms | cells | shown | presets)
    refuse_unknown(f"{study.path}: control", "algorithm", [control] if control else [], named)
    for group in study.groups:
        if len(set(group.labels.values())) < len(group.labels):
            raise InputError(f"{where}: two cells of the grid {group.grid} have the same one")
    instances = {group.instance_id: group.instance for group in study.groups}
    if len(set(instances.values())) < len(instances):
        raise InputError(f"{where}: two instances have the same one")


def check_families(study: Study) -> None:
    listed, where = study.file.compared_within, f"{study.path}: compared_within"
    refuse_unknown(where, "grid", listed, study.file.grids)
    for grid, keys in listed.items():
        own = (entry.levels for entry in study.entries if entry.grid == grid)
        refuse_unknown(f"{where}: {grid}", "factor", keys, sorted(set().union(*own) - {"instance"}))


def check_shown_apart(study: Study) -> None:
    """A paper's tables, figures and claims select cells by a few factors, and would pool any others."""
    if not study.has_own_items:
        return
    package = importlib.import_module(f"wsnopt.papers.{in_python(study.name)}")
    shown, defaults = package.SHOWN_BY, getattr(package, "DEFAULTS", "paper")
    if study.file.defaults != defaults:
        raise InputError(
            f"{study.path}: {study.name}'s own tables and figures need defaults: {defaults}"
        )
    advice = "put the new cells in a study of their own"
    first: dict[tuple[Any, ...], Entry] = {}
    for entry in study.entries:
        if entry.grid not in shown:
            raise InputError(
                f"{study.path}: {study.name}'s tables have no place for the grid {entry.grid}; {advice}"
            )
        own = entry.levels
        other = first.setdefault((entry.grid, *map(own.get, shown[entry.grid])), entry)
        if other.cell != entry.cell:
            theirs = other.levels
            differing = [key for key in own | theirs if own.get(key) != theirs.get(key)]
            raise InputError(
                f"{study.path}: grid {entry.grid}: {other.cell} and {entry.cell} differ in "
                f"{' and '.join(differing) or 'their files'}, which {study.name}'s tables do not "
                f"show, so their runs would be pooled; {advice}"
            )
