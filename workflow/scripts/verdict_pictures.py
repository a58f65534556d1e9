"""Draw the verdicts, and each paper's published values against ours."""

from pathlib import Path

import pandas as pd
from job import snakemake

from wsnopt.study.analysis.published import load_published
from wsnopt.study.design.design import read_design, studies_of
from wsnopt.study.report import verdict_plots as plots
from wsnopt.study.report.robustness import robustness
from wsnopt.study.report.theme import save_marked
from wsnopt.study.report.verdicts import read_claims, read_tables

studies = studies_of(map(read_design, snakemake.input.designs))
claims = read_claims(snakemake.input.verdicts)
tables = read_tables(snakemake.input.tables, snakemake.params.top)
by_box = pd.read_csv(snakemake.input.by_box)
leads = [pd.read_csv(path) for path in snakemake.input.leads]
published = {name: load_published(study) for name, study in studies.papers.items()}

figures = {
    "main-claims": plots.main_claims(claims),
    "overview": plots.overview(claims, 2),
    "overview-narrow": plots.overview(claims, 1),
    "robustness": robustness(published, claims, by_box, *leads),
}
for name in studies.papers:
    readings = studies.readings_of(name).items()
    own = {each.reading.name: tables.get(folder, []) for folder, each in readings}
    figures[f"{name}-intervals"] = plots.forest(claims[claims.study == name])
    figures[f"{name}-cells"] = plots.scatter(own, published[name].tables)
paths = list(map(Path, snakemake.output))
for name, figure in figures.items():
    own = [path for path in paths if path.stem == name]
    save_marked(figure, own[0].with_suffix(""), studies, tuple(path.suffix[1:] for path in own))
