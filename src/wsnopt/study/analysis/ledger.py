"""An account of the runs behind a workflow's results, by which a changed one can be named."""

from collections.abc import Sequence

import pandas as pd

from wsnopt.solver.result import Run
from wsnopt.study.analysis.results import Results
from wsnopt.study.runs.listed import checksum, in_one_column


def _checksum(run: Run) -> str:
    return checksum(run.evaluations, run.objectives.astype("<f8").tobytes())


def ledger(studies: Sequence[Results]) -> pd.DataFrame:
    """A row for each study and cell.

    Studies share runs, so totals are sums of `new_runs` and `new_seconds`, which leave out the
    runs of earlier rows.
    """
    held: dict[tuple[str, str], list] = {}
    algorithms: dict[str, str] = {}
    for results in studies:
        fresh = (entry for each in results.study.fresh.values() for entry in each.entries)
        algorithms |= {one.cell: one.settings.algorithm for one in (*results.study.entries, *fresh)}
        own = {cell: results.cell_runs(cell) for cell in results.cells}
        for cells in (own, *results.fresh.values()):
            for cell, read in cells.items():
                held.setdefault((results.study.name, cell), []).append(read)
    rows = []
    counted: set[tuple[str, int]] = set()
    for (study, cell), parts in held.items():
        runs = {run.seed: run for part in parts for run in part.runs}
        new = [run for seed, run in runs.items() if (cell, seed) not in counted]
        counted.update((cell, seed) for seed in runs)
        rows.append(
            {
                "study": study,
                "cell": cell,
                "algorithm": algorithms[cell],
                "revision": parts[0].revision,
                "runs": len(runs),
                "evaluations": sum(run.evaluations for run in runs.values()),
                "seconds": round(sum(run.seconds for run in runs.values()), 1),
                "new_runs": len(new),
                "new_seconds": round(sum(run.seconds for run in new), 1),
                "made_by": "; ".join(sorted({each for part in parts for each in part.made_by})),
                "checksums": in_one_column({seed: _checksum(run) for seed, run in runs.items()}),
            }
        )
    return pd.DataFrame(rows)
