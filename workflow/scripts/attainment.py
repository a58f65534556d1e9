"""Find the corners of the region that at least half of each cell's runs dominate."""

import pandas as pd
from job import snakemake

from wsnopt.solver.catalogue.problems import signs
from wsnopt.study.analysis.csv_files import write_csv
from wsnopt.study.analysis.indicators import attainment_surface
from wsnopt.study.analysis.results import Results, read_results


def surfaces(results: Results) -> pd.DataFrame:
    rows = [
        (cell, *corner)
        for cells in results.by_instance.values()
        for cell in cells
        for corner in attainment_surface(results.fronts(cell)) * signs(results.instance(cell))[:2]
    ]
    return pd.DataFrame(rows, columns=["cell", "f1", "f2"])


(study,) = read_results(snakemake.input).values()
write_csv(study.for_each_pool(surfaces), snakemake.output.surfaces, digits=12)
