"""The options that say how users' files are read, each written once for all commands and files."""

import functools
import inspect
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Annotated, Any, get_type_hints

import typer

from wsnopt.sites.files.flags import NAMES, Flags
from wsnopt.sites.request import Request

_FLAGS = {
    "columns": "The coordinate columns, by name or number from 1: A,B.",
    "latlon": "The columns are latitude, then longitude.",
    "crs": "The coordinate system, such as EPSG:3857 [default: a GIS file's own].",
    "units": "Plane coordinates are in this unit: m, km, ft, us-ft or mi.",
    "layer": "The layer or sheet, in a file that has several.",
    "header": "The line of the column names; 0 for none.",
    "skip_lines": "The lines or features to leave out, such as 1,5-9.",
    "skip_blank": "Leave out rows that have no position.",
    "encoding": "Of a text file or shapefile that is not UTF-8, such as cp1252.",
    "decimal": "The decimal mark, where it is unclear: point or comma.",
    "o_means": "The letter O beside a longitude: east or west.",
    "signs": "Where a header or a column may count west or south: keep or turn.",
}
_REQUEST: dict[str, tuple[Any, str]] = {
    "existing": (Path, "A file of sensors already in place."),
    "existing_radius": (str, "Their range in metres, or the column with it [default: --radius]."),
    "sites": (Path, "A file of the only places where a sensor may stand, one each."),
    "keep_out": (list[Path], "A file of shapes where no sensor may stand. May be repeated."),
    "keep_out_as": (str, "What a closed line or a table stands for: areas, lines or points."),
    "clearance": (float, "Metres to keep from the shapes of --keep-out."),
    "within": (Path, "A file of polygons inside which every new sensor must stand."),
    "times": (int, "A point is covered once this many sensors reach it [default: 1]."),
    "weight": (str, "The column that says how much a point matters."),
    "missing_weight": (float, "The weight of a point whose own is blank."),
}
OTHER_FILES = ("existing", "sites", "keep-out", "within")
EPILOG = (
    "The options from --columns on describe the first file. Each also exists for the others, after "
    "that file's option: --sites-crs, --keep-out-layer, and so on."
)
Command = Callable[..., None]


def _option(name: str, kind: Any, text: str | None) -> inspect.Parameter:
    option = typer.Option(f"--{name}".replace("_", "-"), help=text, hidden=text is None)
    return inspect.Parameter(
        name.replace("-", "_"),
        inspect.Parameter.KEYWORD_ONLY,
        default=False if kind is bool else None,
        annotation=Annotated[kind if kind is bool else kind | None, option],
    )


def _given(values: Mapping[str, Any], names: Iterable[str], prefix: str = "") -> dict[str, Any]:
    found = {name: values.get((prefix + name).replace("-", "_")) for name in names}
    return {
        name: value for name, value in found.items() if value is not None and value is not False
    }


def reading(*others: str) -> Callable[[Command], Command]:
    """Give a command the options that become its parameter `flags`; or, with `others`, `request`."""

    def decorate(command: Command) -> Command:
        kinds, own = get_type_hints(Flags), inspect.signature(command).parameters
        added = [_option(name, *about) for name, about in _REQUEST.items() if others]
        added += [_option(name, kinds[name], text) for name, text in _FLAGS.items()]
        added += [_option(f"{file}-{name}", kinds[name], None) for file in others for name in NAMES]

        @functools.wraps(command)
        def run(**values: Any) -> None:
            plain = {name: value for name, value in values.items() if name in own}
            flags = Flags(**_given(values, _FLAGS))
            if not others:
                return command(**plain, flags=flags)
            files = {file: _given(values, NAMES, f"{file}-") for file in others}
            command(**plain, request=Request(flags, files, **_given(values, _REQUEST)))

        kept = [each for name, each in own.items() if name not in ("flags", "request")]
        run.__signature__ = inspect.Signature([*kept, *added])  # type: ignore[attr-defined]
        run.__annotations__ = {each.name: each.annotation for each in (*kept, *added)}
        return run

    return decorate
