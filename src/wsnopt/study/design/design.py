"""A study with the files that hold its runs, and the two forms in which the rule `design` writes it."""

import csv
import dataclasses
import io
import json
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from wsnopt.files.spreadsheets import as_text
from wsnopt.solver.catalogue.own import Own
from wsnopt.solver.definitions import definition, from_definition
from wsnopt.solver.instances import Instance
from wsnopt.solver.settings import Settings
from wsnopt.study.design.entries import Entry, Fresh, instance_id
from wsnopt.study.design.readings import Reading
from wsnopt.study.design.study import Studies, Study
from wsnopt.study.design.study_file import FreshSet, StudyFile

FILE_NAME = "design.json"
_OUR_COLUMNS = ("cell", "grids", "instance", "algorithm", "budget", "seeds", "seed", "grid")


@dataclass(frozen=True)
class Design:
    study: Study
    # By cell. Where two files hold a seed, the later one counts.
    run_files: dict[str, list[Path]]
    fresh_files: dict[str, list[Path]]
    any_revision: bool  # Its runs are taken as they are, also from an older solver.

    def as_json(self) -> str:
        study = self.study
        entries = [*study.entries, *(one for each in study.fresh.values() for one in each.entries)]
        instances = {entry.instance_id: entry.settings.instance for entry in entries}
        values = vars(self) | {"instances": {k: _instance_values(v) for k, v in instances.items()}}
        return json.dumps(values, default=_plain)


def _instance_values(instance: Instance) -> dict[str, Any]:
    source = {"source": path} if (path := getattr(instance, "source", None)) else {}
    return definition(instance) | {"name": instance.name} | source


def _plain(value: Any) -> Any:
    if isinstance(value, range):
        return [value.start, value.stop]
    if not dataclasses.is_dataclass(value):
        return str(value)
    values = {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
    if isinstance(value, Settings):  # Many cells share an instance, which is written once.
        del values["instance"]
    return values


def _with_source(values: dict[str, Any]) -> dict[str, Any]:
    return values | {"source": Path(values["source"])} if values.get("source") else values


def parse_design(text: str) -> Design:
    """The inverse of `Design.as_json`."""
    values = json.loads(text)
    instances = {
        key: from_definition(_with_source(each), each["name"])
        for key, each in values["instances"].items()
    }

    def entry_of(given: dict[str, Any]) -> Entry:
        own = given["settings"]["own"] and Own(**_with_source(given["settings"]["own"]))
        operators = {
            k: Own(**_with_source(each)) for k, each in given["settings"]["operators"].items()
        }
        instance = instances[instance_id(given["cell"])]
        given["settings"] = Settings(
            instance, **given["settings"] | {"own": own, "operators": operators}
        )
        given["seeds"] = range(*given["seeds"])
        return Entry(**given)

    study, file = values["study"], values["study"]["file"]
    file["fresh"] = {name: FreshSet(**each) for name, each in file["fresh"].items()}
    study |= {
        "path": Path(study["path"]),
        "published": Path(study["published"]),
        "file": StudyFile(**file),
        "entries": list(map(entry_of, study["entries"])),
        "reading": Reading(**study["reading"]),
        "fresh": {
            name: Fresh(range(*seeds), list(map(entry_of, entries)))
            for name, (seeds, entries) in study["fresh"].items()
        },
        "indicators": {k: Own(**_with_source(each)) for k, each in study["indicators"].items()},
    }
    run_files, fresh_files = (
        {cell: list(map(Path, paths)) for cell, paths in values[key].items()}
        for key in ("run_files", "fresh_files")
    )
    return Design(Study(**study), run_files, fresh_files, values["any_revision"])


def read_design(path: str | Path) -> Design:
    return parse_design(Path(path).read_text(encoding="utf-8"))


def studies_of(designs: Iterable[Design]) -> Studies:
    return Studies({design.study.folder: design.study for design in designs})


def cells_csv(study: Study) -> str:
    """A row for each cell, and a column for each factor. A factor that a cell lacks is blank."""
    places: dict[str, dict[str, list[str]]] = {}
    for entry in study.entries:
        for key, name in {"grids": entry.grid, **_columns(entry.labels)}.items():
            places.setdefault(entry.cell, {}).setdefault(key, []).append(name)
    rows = [
        {
            "cell": cell,
            "instance": entry.settings.instance.name,
            "algorithm": entry.settings.algorithm,
            "budget": entry.settings.evaluations,
            "seeds": len(study.seeds[cell]),
            **{key: "; ".join(dict.fromkeys(names)) for key, names in places[cell].items()},
            **_columns(entry.varied | dict(entry.settings.factors)),
        }
        for cell, entry in study.cells.items()
    ]
    columns, text = list(dict.fromkeys(key for row in rows for key in row)), io.StringIO()
    lines: list[list[Any]] = [columns, *([row.get(key) for key in columns] for row in rows)]
    csv.writer(text, lineterminator="\n").writerows(map(_shown, line) for line in lines)
    return text.getvalue()


def _columns(levels: dict[str, Any]) -> dict[str, Any]:
    """A user's function may have a parameter that is named like one of our columns."""
    return {f"factor_{key}" if key in _OUR_COLUMNS else key: each for key, each in levels.items()}


def _shown(value: Any) -> Any:
    return str(value).lower() if isinstance(value, bool) else as_text(value)
