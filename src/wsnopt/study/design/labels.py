"""What a user's tables and legends call each cell, and which cell the others are tested against."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from wsnopt.solver.catalogue.own import STEPS
from wsnopt.study.design.entries import Entry
from wsnopt.study.design.study_file import BASELINE, StudyFile

MOST_PAIRED = 25  # With more cells than this, each is compared with the control alone.
_LEAST_CROSSED = 6


class Group(NamedTuple):
    """The cells of one grid and instance, which are compared with each other."""

    grid: str
    instance_id: str  # Unlike an instance's name, this is unique.
    instance: str  # Its label.
    # By cell. A configuration has the same one on each instance of its grid.
    labels: dict[str, str]
    control: str
    against: dict[str, str]  # By cell: the control, or in an ablation its own algorithm's.
    # By cell: its algorithm's label, and the levels that tell it apart.
    plain: dict[str, list[str]]
    searched: list[str]  # The cells that are tested and ranked.


def searched(cells: Mapping[str, Entry]) -> list[str]:
    """Without the exact front, which is a yardstick, unless nothing else ran."""
    return [cell for cell, entry in cells.items() if not entry.settings.method.exact] or list(cells)


def groups_of(every: Sequence[Entry], file: StudyFile) -> list[Group]:
    given, placed = file.labels, _placed(every)
    instances = _names(every, "instance", given)
    algorithms = _names(every, "algorithm", given)
    groups = []
    for grid, by_instance in placed.items():
        telling = _telling(by_instance.values(), _algorithm)
        by_preset = _by_preset(by_instance.values(), file, algorithms)
        for instance_id, entries in by_instance.items():
            parts = {
                cell: [entry.label]
                if entry.label
                else [algorithms[_algorithm(entry)], *_levels(entry, telling[_algorithm(entry)])]
                for cell, entry in entries.items()
            }
            plain = {cell: ", ".join(each) for cell, each in parts.items()}
            labels = {
                cell: given.get(entry.label and entry.labels[BASELINE])
                or given.get(plain[cell], by_preset.get(cell, plain[cell]))
                for cell, entry in entries.items()
            }
            control = _control(file.control, entries, plain, labels, algorithms)
            names, against = (
                (grid, instance_id, instances[instance_id]),
                _against(file, entries, control),
            )
            groups.append(Group(*names, labels, control, against, parts, searched(entries)))
    return groups


def _placed(entries: Iterable[Entry]) -> dict[str, dict[str, dict[str, Entry]]]:
    """By grid, instance and cell."""
    placed: dict[str, dict[str, dict[str, Entry]]] = {}
    for entry in entries:
        by_instance = placed.setdefault(entry.grid, {})
        by_instance.setdefault(_identity(entry, "instance"), {}).setdefault(entry.cell, entry)
    return placed


def _identity(entry: Entry, kind: str) -> str:
    """What tells two instances, or two algorithms, apart even if they have one name."""
    if kind == "instance":
        return entry.instance_id
    return entry.settings.algorithm + (entry.settings.own.digest if entry.settings.own else "")


def _name(entry: Entry, kind: str) -> str:
    return entry.settings.instance.name if kind == "instance" else entry.settings.algorithm


def aliases(entries: Iterable[Entry], kind: str) -> set[str]:
    return {alias for entry in entries for alias in (entry.typed[kind], _name(entry, kind))}


def _names(entries: Sequence[Entry], kind: str, given: Mapping[str, str]) -> dict[str, str]:
    """A label for each instance or algorithm: the user's, or its name, or if shared, its path too."""
    first = {_identity(entry, kind): entry for entry in reversed(entries)}
    names = [_name(entry, kind) for entry in first.values()]
    found = {}
    for identity, entry in first.items():
        name, typed = _name(entry, kind), entry.typed[kind]
        usual = name if kind == "instance" or entry.settings.own else entry.settings.method.label
        if names.count(name) > 1:
            usual = f"{name} ({typed})" if kind == "instance" else typed
        # A block may have varied the instance, whose name then lists the values.
        varied = "".join(name.partition(", ")[1:]) if kind == "instance" else ""
        found[identity] = given.get(name) or (given[typed] + varied if typed in given else usual)
    return found


def _values(entry: Entry) -> dict[str, object]:
    return {**entry.settings.factors, "evaluations": entry.settings.evaluations}


def _algorithm(entry: Entry) -> str:
    return _identity(entry, "algorithm")


def _telling(
    groups: Iterable[Mapping[str, Entry]], kind: Callable[[Entry], Any]
) -> dict[Any, set[str]]:
    """For each `kind` of cell in a grid, the factors in which two of them differ on some instance.

    A factor that comes or goes with an operator tells nothing that the operator does not.
    """
    telling: dict[Any, set[str]] = defaultdict(set)
    for entries in groups:
        alike = defaultdict(list)
        for entry in entries.values():
            alike[kind(entry)].append(entry)
        for name, listed in alike.items():
            values = list(map(_values, listed))
            for key in set().union(*values):
                always = key in STEPS or listed[0].settings.own
                first, *others = (each.get(key) for each in values if always or key in each)
                telling[name].update([key] * any(other != first for other in others))
    return telling


def _levels(entry: Entry, keys: set[str]) -> list[str]:
    return [level_text(key, value) for key, value in _values(entry).items() if key in keys]


def _by_preset(
    groups: Iterable[Mapping[str, Entry]], file: StudyFile, algorithms: Mapping[str, str]
) -> dict[str, str]:
    """The labels of the cells that a preset tells from others: its name, and what else they differ in."""
    own = [{cell: entry for cell, entry in each.items() if not entry.label} for each in groups]
    keys = [
        k for k in file.presets if any(len({e.labels.get(k) for e in g.values()}) > 1 for g in own)
    ]

    def kind(entry: Entry) -> tuple[Any, ...]:
        return _algorithm(entry), *map(entry.labels.get, keys)

    telling, entries = _telling(own, kind), [entry for each in own for entry in each.values()]
    several, found = len(set(map(_algorithm, entries))) > 1, {}
    for entry in entries:
        if chosen := {key: entry.labels[key] for key in keys if key in entry.labels}:
            presets = (file.presets[key][name] for key, name in chosen.items())
            implied = not several or any(
                each.get("algorithm") == entry.typed["algorithm"] for each in presets
            )
            names = [file.labels.get(name, name) for name in chosen.values()]
            parts = [algorithms[_algorithm(entry)]] * (not implied) + names
            found[entry.cell] = ", ".join(parts + _levels(entry, telling[kind(entry)]))
    return found


def level_text(factor: str, level: object) -> str:
    if factor == "evaluations":
        return f"{level:,} evaluations"
    text = str(level).lower() if isinstance(level, bool) else str(level)
    return f"{factor}={text.removesuffix('.0') if isinstance(level, float) else text}"


def _control(
    wanted: str | None,
    entries: Mapping[str, Entry],
    plain: Mapping[str, str],
    labels: Mapping[str, str],
    algorithms: Mapping[str, str],
) -> str:
    """The first cell that `wanted` names; or else with a function of the user's; or else of any search."""

    def preference(cell: str) -> tuple[bool, ...]:
        entry = entries[cell]
        algorithm = algorithms[_identity(entry, "algorithm")]
        named = (
            *entry.labels.values(),
            entry.typed["algorithm"],
            entry.settings.algorithm,
            algorithm,
        )
        whole = wanted in (plain[cell], labels[cell])
        return (
            not entry.settings.method.exact,
            whole,
            wanted in named,
            bool(entry.settings.functions),
        )

    return max(entries, key=preference)


def _against(file: StudyFile, entries: Mapping[str, Entry], control: str) -> dict[str, str]:
    """If `control` names a preset, each algorithm that has it is tested against its own cell of it."""
    own = {_algorithm(entries[control]): control}
    if any(file.control in presets for presets in file.presets.values()):
        for cell, entry in entries.items():
            if not entry.label and file.control in entry.labels.values():
                own.setdefault(_algorithm(entry), cell)
    return {
        cell: control if entry.label else own.get(_algorithm(entry), control)
        for cell, entry in entries.items()
    }


def swept(cells: Mapping[str, Entry], group: Group) -> dict[str, list[str]]:
    """The numeric factors that have three or more levels in a group, each with the cells that have it."""
    levels: dict[tuple[str, str], set[float]] = {}
    for entry in (cells[cell] for cell in group.labels if not cells[cell].label):
        for key, value in _values(entry).items():
            if isinstance(value, int | float) and not isinstance(value, bool):
                levels.setdefault((key, _identity(entry, "algorithm")), set()).add(value)
    varied = {key for key, found in levels.items() if len(found) > 1}
    return {
        factor: [
            cell
            for cell in group.labels
            if not cells[cell].label
            and (factor, _identity(cells[cell], "algorithm")) in varied
            and isinstance(_values(cells[cell]).get(factor), int | float)
        ]
        for (factor, _), found in levels.items()
        if len(found) >= 3
    }


class Crossing(NamedTuple):
    """One algorithm's cells at each pair of levels of two factors."""

    algorithm: str
    factors: tuple[str, str]
    cells: dict[tuple[Any, Any], str]

    def levels(self, axis: int) -> list[Any]:
        return list(dict.fromkeys(pair[axis] for pair in self.cells))


def crossed(cells: Mapping[str, Entry], group: Group) -> list[Crossing]:
    """Those of a group. Cells with other operators of the user's, or none, stand apart."""
    alike = defaultdict(list)
    for entry in (cells[cell] for cell in group.labels if not cells[cell].label):
        alike[_algorithm(entry), *(own.name for own in entry.settings.functions)].append(entry)
    found = []
    for listed in alike.values():
        values = {
            entry.cell: {k: _hashable(v) for k, v in _values(entry).items()} for entry in listed
        }
        counts = {
            key: len({each.get(key) for each in values.values()}) for key in values[listed[0].cell]
        }
        varied = sorted((key for key in counts if counts[key] > 1), key=lambda key: -counts[key])
        if (
            len(varied) == 2
            and len(listed) == counts[varied[0]] * counts[varied[1]] >= _LEAST_CROSSED
        ):
            pairs = {
                (each.get(varied[0]), each.get(varied[1])): cell for cell, each in values.items()
            }
            shared = [
                part for part in group.plain[listed[0].cell] if part in group.plain[listed[-1].cell]
            ]
            found.append(Crossing(", ".join(shared), (varied[0], varied[1]), pairs))
    return found


def _hashable(level: object) -> object:
    return str(level) if isinstance(level, list | dict) else level


def without_gaps(ran: Sequence[Collection[str]]) -> tuple[list[int], list[str]]:
    """The instances, by their places, and the configurations among which ranks compare.

    It leaves out the instances that lack a configuration, or else the configurations that lack an
    instance: whichever leaves a test more degrees of freedom.
    """
    every = list(dict.fromkeys(label for labels in ran for label in labels))
    full = [place for place, labels in enumerate(ran) if len(labels) == len(every)]
    everywhere = set(every).intersection(*ran)
    shared = [label for label in every if label in everywhere]
    blocks = (full, every), (list(range(len(ran))), shared)
    return max(blocks, key=lambda block: (len(block[0]) - 1) * (len(block[1]) - 1))


def ranked(groups: Sequence[Group]) -> dict[str, list[Group]]:
    """The groups of each grid that can rank two or more configurations on two or more instances."""
    grids: dict[str, list[Group]] = defaultdict(list)
    for group in groups:
        grids[group.grid].append(group)
    found = {}
    for grid, own in grids.items():
        places, labels = without_gaps([[group.labels[c] for c in group.searched] for group in own])
        if len(places) > 1 and 1 < len(labels) <= MOST_PAIRED:
            found[grid] = own
    return found


def families(entries: Iterable[Entry], file: StudyFile, group: Group) -> dict[str, set[str]]:
    """The cells that share their levels of the study's `compared_within`, by those levels."""
    keys, found = file.compared_within.get(group.grid, []), defaultdict(set)
    for entry in entries if keys else ():
        if entry.grid == group.grid and entry.cell in group.labels:
            found[", ".join(level_text(key, entry.levels.get(key)) for key in keys)].add(entry.cell)
    return dict(found)
