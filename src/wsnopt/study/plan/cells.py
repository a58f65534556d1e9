"""A cell is one `Settings`. This is its name on disk, and its form in job commands and run files."""

import hashlib
import json
import re
from typing import Any

from wsnopt.solver.definitions import built_in, definition, from_definition
from wsnopt.solver.instances import Instance
from wsnopt.solver.settings import Settings, defaults


def cell_name(settings: Settings) -> str:
    """Such as `area-250/nsga2_paco-false_pc-0p9_n1000000`: only what differs from the defaults."""
    folder = instance_folder(settings.instance)
    levels = [f"{name}-{_word(value)}" for name, value in settings.changes.items()]
    return f"{folder}/{'_'.join([settings.algorithm, *levels, f'n{settings.evaluations}'])}"


def instance_folder(instance: Instance) -> str:
    """A user's instance gets a safe name, with a digest so that an edited file is another instance."""
    if built_in().get(instance.name) == instance:
        return instance.name
    digest = hashlib.sha256(json.dumps(definition(instance), sort_keys=True).encode())
    return f"{re.sub('[^A-Za-z0-9]+', '-', instance.name)[:40]}-{digest.hexdigest()[:8]}".strip("-")


def _word(value: Any) -> str:
    return str(value).lower().removesuffix(".0").replace(".", "p")


def identity(settings: Settings) -> dict[str, Any]:
    """What a stored run must match to count as a run of this cell."""
    values = {
        "instance": definition(settings.instance),
        "algorithm": settings.algorithm,
        "factors": settings.changes,
        "evaluations": settings.evaluations,
        "revision": settings.revision,
    }
    return json.loads(json.dumps(values))


def from_identity(values: dict[str, Any], name: str = "") -> Settings:
    """The inverse of `identity`. Checks nothing."""
    instance, algorithm = from_definition(values["instance"], name), values["algorithm"]
    factors = defaults(instance, algorithm) | values["factors"]
    return Settings(instance, algorithm, factors, values["evaluations"])
