"""Run files: one Parquet file for a cell and a block of seeds, a row to a run.

Arrays go to and from Arrow as raw buffers, since its conversions import pandas.
"""

import json
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from numpy.typing import NDArray

from wsnopt.errors import InputError
from wsnopt.files.atomic import atomic
from wsnopt.solver.result import Run
from wsnopt.solver.settings import Settings
from wsnopt.study.runs.cells import identity
from wsnopt.study.runs.stored import has_history, seeds_in

FORMATS = (
    1,
    2,
)  # The second is for further objectives or variables, of which an older reader would miss some.
_SCALARS = {"seed": np.int64, "evaluations": np.int64, "seconds": np.float64, "shortfall": np.int64}


def _flat(values: NDArray) -> pa.Array:
    buffer = pa.py_buffer(np.ascontiguousarray(values))
    return pa.Array.from_buffers(pa.from_numpy_dtype(values.dtype), len(values), [None, buffer])


def _nested(values: pa.Array, lengths: Sequence[int]) -> pa.Array:
    offsets = pa.py_buffer(np.cumsum([0, *lengths], dtype=np.int32))
    return pa.Array.from_buffers(
        pa.list_(values.type), len(lengths), [None, offsets], children=[values]
    )


def _names(objectives: int, variables: Sequence[str]) -> tuple[list[str], list[str], list[str]]:
    """The columns of the objectives, of the layouts and of the history."""
    fronts = [f"f{k + 1}" for k in range(max(objectives, 2))]
    nodes = ["x", "y", *(f"variable_{name}" for name in variables)]
    return fronts, nodes, [f"history_{name}" for name in ("evaluations", *fronts)]


def write_runs(
    path: Path,
    settings: Settings,
    runs: Sequence[Run],
    made_by: dict[str, str],
    revision: int | None = None,
    helpers: dict[str, str] | None = None,
) -> None:
    """`revision` is for copies of runs that another revision of the solver made.

    `helpers` are the digests of the user's files that the runs imported.
    """
    columns = {
        name: _flat(np.array([getattr(run, name) for run in runs], kind))
        for name, kind in _SCALARS.items()
    }
    sizes = [len(run.objectives) for run in runs]
    objectives = np.concatenate([run.objectives for run in runs], dtype=float)
    layouts = [layout for run in runs for layout in run.layouts]
    kind = np.int16 if settings.instance.whole_metres else np.float64
    variables = [each.name for each in settings.instance.variables]
    fronts, places, history = _names(objectives.shape[1], variables)
    nodes = np.concatenate([np.empty((0, len(places)), kind), *layouts], dtype=kind)
    for name, values in zip(fronts, objectives.T):
        columns[name] = _nested(_flat(values), sizes)
    for name, values in zip(places, nodes.T):
        columns[name] = _nested(_nested(_flat(values), [*map(len, layouts)]), sizes)
    if settings.recorded:  # An exact run has none.
        histories = [
            np.empty((0, len(history))) if run.history is None else run.history for run in runs
        ]
        for name, values in zip(history, np.concatenate(histories).T):
            columns[name] = _nested(_flat(values), [len(each) for each in histories])
    cell = identity(settings) | ({"revision": revision} if revision else {})
    if helpers is not None:
        cell |= {"helpers": helpers, "written": time.time()}
    header = {
        "format": FORMATS[len(fronts) > 2 or bool(variables)],
        "settings": cell,
        "made_by": made_by,
    }
    schema = pa.schema([(k, v.type) for k, v in columns.items()], {"wsnopt": json.dumps(header)})
    table = pa.Table.from_arrays(list(columns.values()), schema=schema)
    options = {"compression": "zstd", "write_statistics": False, "write_page_checksum": True}
    with atomic(path) as temporary, temporary.open("wb") as file:
        with pq.ParquetWriter(
            file, schema, store_schema=False, use_dictionary=False, **options
        ) as writer:
            writer.write_table(table)
            writer.add_key_value_metadata(schema.metadata)


def read_runs(
    path: Path, settings: Settings | None = None, layouts: bool = True
) -> tuple[dict[str, Any], list[Run]]:
    """A file's header and runs, of any revision. With `settings`, refuses another cell's file."""
    try:
        with pq.ParquetFile(path, page_checksum_verification=True) as file:
            header = json.loads(file.metadata.metadata[b"wsnopt"])
            if header["format"] not in FORMATS:
                raise InputError(f"{path}: format {header['format']} needs a newer wsnopt")
            header = {key: header[key] for key in ("format", "settings", "made_by")}
            instance = header["settings"]["instance"]
            variables = [name for name, *_ in instance.get("variables", ())]
            fronts, places, history = _names(len(instance.get("objectives", ())), variables)
            places, history = places * layouts, history * ("recorded" in header["settings"])
            names = [*_SCALARS, *fronts, *places, *history]
            rows = file.read(names, use_threads=False).to_pylist()
            real = layouts and pa.types.is_floating(
                file.schema_arrow.field("x").type.value_type.value_type
            )
        runs = [_run(row, fronts, places, history, float if real else np.int16) for row in rows]
    except InputError:
        raise
    except Exception:  # A damaged footer can make Arrow, or what follows, raise anything.
        raise InputError(f"{path}: not a whole run file; delete it to solve it again") from None
    if settings is not None:
        if not has_history(header["settings"], settings.recorded):
            raise InputError(
                f"{path}: lacks the history that this study needs; give it judge: returned, and "
                "no checkpoints"
            )
        for key, value in identity(settings).items():
            if key not in ("revision", "recorded") and header["settings"].get(key) != value:
                raise InputError(
                    f"{path}: made with another setting of {key}; move it away to solve it again"
                )
    named = seeds_in(path)
    if named is not None and list(named) != [run.seed for run in runs]:
        raise InputError(
            f"{path}: holds other seeds than its name says; delete it to solve it again"
        )
    return header, runs


def _run(
    row: dict[str, Any], fronts: list[str], places: list[str], history: list[str], kind: Any
) -> Run:
    return Run(
        **{name: row[name] for name in _SCALARS},
        objectives=np.array([row[name] for name in fronts], float).T,
        layouts=[np.array(each, kind).T for each in zip(*(row[name] for name in places))],
        history=np.array([row[name] for name in history]).T if history else None,
    )
