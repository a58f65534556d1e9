"""A cell is one `Settings`. This is its name on disk, and its form in job commands and run files."""

import hashlib
import json
import re
from pathlib import Path
from typing import Any

from wsnopt.solver.catalogue.operators import with_defaults
from wsnopt.solver.catalogue.own import Own
from wsnopt.solver.definitions import built_in, definition, from_definition
from wsnopt.solver.instances import Instance
from wsnopt.solver.settings import Settings, bases

SOURCES = ("source", "problem_source")  # The files of an own algorithm, and of an own problem.


def cell_name(settings: Settings) -> str:
    """Such as `area-250/nsga2_paco-false_pc-0p9_n1000000`: only what differs from the bases."""
    folder = instance_folder(settings.instance)
    levels = [f"{name}-{_word(value)}" for name, value in settings.changes.items()]
    name = "_".join([settings.algorithm, *levels])
    # Any text may be in a user's names and levels, and an edited file is another function.
    if settings.functions:
        digests = "".join(own.digest for own in settings.functions)
        about = json.dumps([settings.algorithm, digests, settings.changes])
        safe = re.sub("[^A-Za-z0-9_]+", "-", name.replace(".py:", "-"))[:100].strip("-")
        name = f"{safe}-{hashlib.sha256(about.encode()).hexdigest()[:8]}"
    return f"{folder}/{name}_n{settings.evaluations}"


def instance_folder(instance: Instance) -> str:
    """A user's instance gets a safe name, with a digest so that an edited file is another instance."""
    if built_in().get(instance.name) == instance:
        return instance.name
    digest = hashlib.sha256(json.dumps(definition(instance), sort_keys=True).encode())
    return f"{re.sub('[^A-Za-z0-9]+', '-', instance.name)[:40]}-{digest.hexdigest()[:8]}".strip("-")


def _word(value: Any) -> str:
    return str(value).lower().removesuffix(".0").replace(".", "p").replace("/", "in")


def identity(settings: Settings) -> dict[str, Any]:
    """What a stored run must match to count as a run of this cell."""
    values = {
        "instance": definition(settings.instance),
        "algorithm": settings.algorithm,
        "factors": settings.changes,
        "evaluations": settings.evaluations,
        "revision": settings.revision,
    }
    if settings.own:
        values["own"] = {"digest": settings.own.digest, "defaults": settings.own.defaults}
    if settings.operators:
        values["operators"] = {
            step: {"digest": own.digest, "defaults": own.defaults, "factors": own.factors}
            for step, own in settings.operators.items()
        }
    if settings.recorded:
        values["recorded"] = settings.recorded
    return json.loads(json.dumps(values))


def with_sources(settings: Settings) -> dict[str, Any]:
    """`identity`, as a job needs it."""
    paths = settings.own and settings.own.source, getattr(settings.instance, "source", None)
    named = dict(zip(SOURCES, paths)) | {
        f"{k}_source": own.source for k, own in settings.operators.items()
    }
    return identity(settings) | {key: str(path) for key, path in named.items() if path}


def from_identity(values: dict[str, Any], name: str = "") -> Settings:
    """The inverse of `identity`. Checks nothing."""
    # Only a job is told where the user's files are.
    source, function = (_path(values, key) for key in SOURCES)
    told = {"source": function} if function else {}
    instance, algorithm = from_definition(values["instance"] | told, name), values["algorithm"]
    own = Own(algorithm, **values["own"], source=source) if "own" in values else None
    operators = {
        step: Own(values["factors"][step], **each, source=_path(values, f"{step}_source"))
        for step, each in values.get("operators", {}).items()
    }
    usual = own.defaults if own else with_defaults(bases(instance, algorithm), operators)
    recorded = values.get("recorded", False)
    return Settings(
        instance,
        algorithm,
        usual | values["factors"],
        values["evaluations"],
        own,
        recorded,
        operators,
    )


def _path(values: dict[str, Any], key: str) -> Path | None:
    return Path(values[key]) if key in values else None
