"""What a user's tables and legends call each cell, and which cell the others are tested against."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from wsnopt.study.design.entries import Entry
from wsnopt.study.design.study_file import BASELINE, StudyFile

MOST_PAIRED = 25  # With more cells than this, each is compared with the control alone.


class Group(NamedTuple):
    """The cells of one grid and instance, which are compared with each other."""

    grid: str
    instance_id: str  # Unlike an instance's name, this is unique.
    instance: str  # Its label.
    # By cell. A configuration has the same one on each instance of its grid.
    labels: dict[str, str]
    control: str
    # By cell: its algorithm's label, and the levels that tell it apart.
    plain: dict[str, list[str]]


def groups_of(every: Sequence[Entry], file: StudyFile) -> list[Group]:
    given, placed = file.labels, _placed(every)
    instances = _names(every, "instance", given)
    algorithms = _names(every, "algorithm", given)
    groups = []
    for grid, by_instance in placed.items():
        telling = _telling(by_instance.values())
        for instance_id, entries in by_instance.items():
            parts = {
                cell: [entry.label]
                if entry.label
                else [algorithms[_identity(entry, "algorithm")], *_levels(entry, telling)]
                for cell, entry in entries.items()
            }
            plain = {cell: ", ".join(each) for cell, each in parts.items()}
            names = {
                cell: entry.label and entry.labels[BASELINE] for cell, entry in entries.items()
            }
            labels = {
                cell: given.get(names[cell]) or given.get(text, text)
                for cell, text in plain.items()
            }
            control = _control(file.control, entries, plain, labels, algorithms)
            groups.append(Group(grid, instance_id, instances[instance_id], labels, control, parts))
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


def _telling(groups: Iterable[Mapping[str, Entry]]) -> dict[str, set[str]]:
    """For each algorithm of a grid, the factors in which two of its cells differ on some instance."""
    telling: dict[str, set[str]] = {}
    for entries in groups:
        first: dict[str, dict[str, object]] = {}
        for entry in entries.values():
            algorithm, values = _identity(entry, "algorithm"), _values(entry)
            other = first.setdefault(algorithm, values)
            differing = {key for key in values | other if values.get(key) != other.get(key)}
            telling.setdefault(algorithm, set()).update(differing)
    return telling


def _levels(entry: Entry, telling: Mapping[str, set[str]]) -> list[str]:
    keys = telling[_identity(entry, "algorithm")]
    return [level_text(key, value) for key, value in _values(entry).items() if key in keys]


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
    """The first cell that `wanted` names; or else of an own algorithm; or else of any search."""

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
        return not entry.settings.method.exact, whole, wanted in named, bool(entry.settings.own)

    return max(entries, key=preference)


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


def families(entries: Iterable[Entry], file: StudyFile, group: Group) -> dict[str, set[str]]:
    """The cells that share their levels of the study's `compared_within`, by those levels."""
    keys, found = file.compared_within.get(group.grid, []), defaultdict(set)
    for entry in entries if keys else ():
        if entry.grid == group.grid and entry.cell in group.labels:
            found[", ".join(level_text(key, entry.levels.get(key)) for key in keys)].add(entry.cell)
    return dict(found)
