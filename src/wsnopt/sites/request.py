"""What the options of `cover` and `evaluate` ask for, beside the points and the radius."""

import dataclasses
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from wsnopt.errors import InputError, refuse_unknown
from wsnopt.sites.files.flags import Flags

_NEEDS = {
    "existing_radius": "existing",
    "keep_out_as": "keep-out",
    "clearance": "keep-out",
    "missing_weight": "weight",
}


@dataclass(frozen=True)
class Request:
    flags: Flags
    own: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)  # Flags for the other files.
    existing: Path | None = None
    existing_radius: str | None = None
    sites: Path | None = None
    keep_out: Sequence[Path] = ()
    keep_out_as: str | None = None
    clearance: float | None = None
    within: Path | None = None
    times: int = 1
    weight: str | None = None
    missing_weight: float | None = None

    def __post_init__(self) -> None:
        needs = {f"{name}-{flag}": name for name, own in self.own.items() for flag in own}
        needs |= {flag: name for flag, name in _NEEDS.items() if getattr(self, flag) is not None}
        for flag, name in needs.items():
            if not getattr(self, name.replace("-", "_"), True):
                raise InputError(f"--{flag} needs --{name}".replace("_", "-"))
        kinds = [self.keep_out_as] if self.keep_out_as else []
        refuse_unknown("--keep-out-as", "kind", kinds, ("areas", "lines", "points"))

    @property
    def files(self) -> list[Path]:
        return [path for path in (self.existing, self.sites, self.within, *self.keep_out) if path]

    def flags_of(self, name: str) -> Flags:
        shared = self.flags
        if name in ("keep-out", "within"):  # The points' layer is never one of shapes.
            shared = dataclasses.replace(shared, layer=None)
        return shared.beside(name, self.own.get(name, {}))
