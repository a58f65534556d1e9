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

FORMAT = 1
_SCALARS = {"seed": np.int64, "evaluations": np.int64, "seconds": np.float64, "shortfall": np.int64}
_HISTORY = ("history_evaluations", "history_f1", "history_f2")


def _flat(values: NDArray) -> pa.Array:
    buffer = pa.py_buffer(np.ascontiguousarray(values))
    return pa.Array.from_buffers(pa.from_numpy_dtype(values.dtype), len(values), [None, buffer])


def _nested(values: pa.Array, lengths: Sequence[int]) -> pa.Array:
    offsets = pa.py_buffer(np.cumsum([0, *lengths], dtype=np.int32))
    return pa.Array.from_buffers(
        pa.list_(values.type), len(lengths), [None, offsets], children=[values]
    )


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
    nodes = np.concatenate([np.empty((0, 2), kind), *layouts], dtype=kind)
    for axis in range(2):
        columns[f"f{axis + 1}"] = _nested(_flat(objectives[:, axis]), sizes)
        per_layout = _nested(_flat(nodes[:, axis]), [len(layout) for layout in layouts])
        columns["xy"[axis]] = _nested(per_layout, sizes)
    if settings.recorded:  # An exact run has none.
        histories = [np.empty((0, 3)) if run.history is None else run.history for run in runs]
        for name, values in zip(_HISTORY, np.concatenate(histories).T):
            columns[name] = _nested(_flat(values), [len(each) for each in histories])
    cell = identity(settings) | ({"revision": revision} if revision else {})
    if helpers is not None:
        cell |= {"helpers": helpers, "written": time.time()}
    header = {"format": FORMAT, "settings": cell, "made_by": made_by}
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
            if header["format"] != FORMAT:
                raise InputError(f"{path}: format {header['format']} needs a newer wsnopt")
            header = {key: header[key] for key in ("format", "settings", "made_by")}
            names = [*_SCALARS, "f1", "f2", *("xy" if layouts else "")]
            names += _HISTORY if "recorded" in header["settings"] else ()
            rows = file.read(names, use_threads=False).to_pylist()
            real = layouts and pa.types.is_floating(
                file.schema_arrow.field("x").type.value_type.value_type
            )
        runs = _runs_in(rows, real)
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


def _runs_in(rows: list[dict[str, Any]], real: bool) -> list[Run]:
    return [
        Run(
            **{name: row[name] for name in _SCALARS},
            objectives=np.array([row["f1"], row["f2"]], float).T,
            layouts=[
                np.array(pair, float if real else np.int16).T
                for pair in zip(row.get("x", []), row.get("y", []))
            ],
            history=np.array([row[name] for name in _HISTORY]).T if _HISTORY[0] in row else None,
        )
        for row in rows
    ]
