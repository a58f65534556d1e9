"""What a user says about a file, and how a refusal spells the flag that would get past it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any

from wsnopt.errors import InputError, refuse_unknown
from wsnopt.solver.checks import checked


@dataclass(frozen=True)
class Flags:
    columns: str | None = None  # Names or numbers from 1: x first, or with `latlon` latitude.
    latlon: bool = False
    crs: str | None = None
    units: str | None = None
    layer: str | None = None
    header: int | None = None
    skip_lines: str | None = None
    skip_blank: bool = False
    encoding: str | None = None
    decimal: str | None = None
    o_means: str | None = None
    signs: str | None = None
    feature: str | None = None
    parts: str | None = None
    # For a file beside the points: its own flag, such as "sites", and those above that it has from them.
    given_as: str | None = None
    borrowed: tuple[str, ...] = ()
    layout: bool = False  # Under the header x,y such a file has east first, as we write it.

    def __post_init__(self) -> None:
        with self.spelt():
            for flag, kind, value, known in (
                ("--decimal", "mark", self.decimal, ("point", "comma")),
                ("--o-means", "direction", self.o_means, ("east", "west")),
                ("--signs", "choice", self.signs, ("keep", "turn")),
            ):
                refuse_unknown(flag, kind, [] if value is None else [value], known)
            if not re.fullmatch(r"( *\d{1,6} *(- *\d{1,6} *)?(,|$))*", self.skip_lines or ""):
                raise InputError(f"--skip-lines takes numbers as in 1,5-9, not '{self.skip_lines}'")

    @cached_property
    def skipped(self) -> frozenset[int]:
        spans = re.findall(r"(\d+)(?: *- *(\d+))?", self.skip_lines or "")
        ends = (sorted(map(int, (first, last or first))) for first, last in spans)
        return frozenset(line for low, high in ends for line in range(low, high + 1))

    @property
    def all_are_points(self) -> bool:
        """Whether the user vouches for rows that look like totals, or like no true position."""
        return 0 in self.skipped

    def beside(self, given_as: str, own: Mapping[str, Any]) -> "Flags":
        """For another file. Where its `own` flags are silent, it is written as the points are."""
        shared = ["skip_blank", "decimal", "o_means", "signs", "layer"]
        shared += [] if own.keys() & {"columns", "crs", "latlon"} else ["latlon"]
        own = {"skip_lines": "0", **own} if self.all_are_points else own
        borrowed = {name: getattr(self, name) for name in [*shared, "columns"] if name not in own}
        return Flags(**borrowed, **own, given_as=given_as, borrowed=tuple(borrowed))

    def own(self, name: str) -> Any:
        """The flag's value, if it was given for this very file."""
        return None if name in self.borrowed else getattr(self, name)

    def fitted(self, layers: Sequence[str]) -> "Flags":
        """Without a layer that was named for another file, and is not in this one."""
        return self if self.own("layer") or self.layer in layers else replace(self, layer=None)

    @contextmanager
    def spelt(self) -> Iterator[None]:
        """Have a refusal name the flags of this file, such as --sites-crs for --crs."""
        try:
            yield
        except InputError as error:
            prefix = f"{self.given_as}-" if self.given_as else ""
            spelt = _FLAG.sub(lambda flag: f"--{flag[1] or prefix}{flag[2]}{flag[3]}", str(error))
            raise InputError(spelt) from None


NAMES = [field.name for field in fields(Flags)][:-3]
_SWITCHES = ("latlon", "skip_blank")
_FLAG = re.compile(
    rf"(?<![\w/-])--(boundary-|keep-out-|obstacles-)?({'|'.join(NAMES).replace('_', '-')})\b"
    r"((?: (?!contradicts|puts|means|needs|takes))?)"  # The space before its value, if one follows.
)


def given_in(values: Mapping[str, Any], prefix: str, where: str) -> dict[str, Any]:
    """The flags among an instance file's keys, each named `prefix` and then as the flag is."""
    given = {name: values[prefix + name] for name in NAMES if prefix + name in values}
    for name, value in given.items():
        if name in (*_SWITCHES, "header"):
            given[name] = checked(int if name == "header" else bool, value, f"{where}: {name}")
        else:
            given[name] = ",".join(map(str, value)) if isinstance(value, list) else str(value)
    return given


@contextmanager
def flags_as_keys() -> Iterator[None]:
    """Have a refusal spell the flags as an instance file does."""

    def key(flag: re.Match[str]) -> str:
        bare = flag[1] == "boundary-" and flag[2] not in ("layer", "feature")
        name = f"{'' if bare else flag[1] or ''}{flag[2]}".replace("-", "_")
        if name.endswith(_SWITCHES):
            return f"{name}: true{flag[3]}"
        return f"{name}: " if flag[3] else name

    try:
        yield
    except InputError as error:
        raise InputError(_FLAG.sub(key, str(error))) from None
