"""Writing fronts, layouts and summaries."""

import csv
import json
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from numpy.typing import NDArray


def write_rows(path: Path, header: Sequence[str], rows: Iterable[Iterable[Any]]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(header)
        writer.writerows(
            [int(v) if isinstance(v, float) and v.is_integer() else v for v in row] for row in rows
        )


def layout_name(number: int) -> str:
    return f"layouts/layout-{number:03}.csv"


def write_front(
    folder: Path,
    columns: Sequence[str],
    rows: Sequence[Sequence[Any]],
    layouts: Sequence[NDArray | None],
    axes: Sequence[str] = ("x", "y"),
) -> None:
    """`front.csv`, and the layout that each of its rows names; a row without one names none."""
    names = ["" if each is None else layout_name(i) for i, each in enumerate(layouts, 1)]
    write_rows(
        folder / "front.csv", ["layout", *columns], ([name, *row] for name, row in zip(names, rows))
    )
    for name, layout in zip(names, layouts):
        if layout is not None:
            write_rows(folder / name, axes, layout.tolist())


def write_geojson(path: Path, features: Iterable[tuple[str, Any, dict[str, Any]]]) -> None:
    """Each feature is a geometry's type, its coordinates in WGS 84, and its properties."""
    whole = (
        {"type": "Feature", "properties": about, "geometry": {"type": kind, "coordinates": where}}
        for kind, where, about in features
    )
    path.parent.mkdir(parents=True, exist_ok=True)
    body = ",\n".join(json.dumps(each, default=str) for each in whole)
    path.write_text(f'{{"type": "FeatureCollection", "features": [\n{body}\n]}}\n', "utf-8")


def write_summary(folder: Path, summary: dict[str, Any]) -> None:
    (folder / "run.json").write_text(json.dumps(summary, indent=2, default=str) + "\n", "utf-8")
