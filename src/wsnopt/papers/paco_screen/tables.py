"""Each variant's gain beside the published one. The study file gives the rule."""

import pandas as pd

from wsnopt.papers.molina2011.fit import gains, in_fitted_box, rms
from wsnopt.study.analysis.results import Results
from wsnopt.study.report.tables import Table, TableEntry, arranged, marks

_VARIANT = {"paco_pairs": "Pairs tried", "paco_place": "New node's place"}


def variants(results: Results) -> Table:
    cells = gains(in_fitted_box(results, "screen", "table3"), "table3")
    misses = (cells.gain - cells.published_gain).groupby([cells[key] for key in _VARIANT])
    tidy = cells[[*_VARIANT, "mutation", "pm", "published_gain", "gain", "n"]].assign(
        error=misses.transform(rms)
    )
    titled = tidy.assign(column=tidy.mutation + tidy.pm.map(", pm = {:g}".format), mark=0)
    errors = tidy.drop_duplicates(list(_VARIANT)).assign(column="Error", gain=tidy.error)
    shown = pd.concat(
        [
            titled.assign(paco_pairs="published", paco_place="", gain=tidy.published_gain),
            titled,
            errors.assign(mark=marks(errors, ["column"], "error", lower=True)),
        ]
    ).rename(columns=_VARIANT)
    note = (
        "PACO's gain in median hypervolume for NSGA-II without crossover on area-250, by mutation, in "
        "molina2011's fitted box. The error is the root mean square of a variant's gain less the "
        f"published one; marked: the least. {results.basis(results.cells)}"
    )
    return arranged(
        tidy,
        shown,
        list(_VARIANT.values()),
        ["column"],
        lambda row: TableEntry(f"{row.gain:.3f}", mark=row.mark),
        note,
    )
