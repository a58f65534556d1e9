"""Draw the verdicts, and each paper's published values against ours."""

from pathlib import Path

from job import snakemake

from wsnopt.study.analysis.published import load_published
from wsnopt.study.design.design import read_design, studies_of
from wsnopt.study.report import verdict_plots as plots
from wsnopt.study.report.theme import save_marked
from wsnopt.study.report.verdicts import read_claims, read_tables

studies = studies_of(map(read_design, snakemake.input.designs))
claims = read_claims(snakemake.input.verdicts)
tables = read_tables(snakemake.input.tables, snakemake.params.top)

figures = {
    "main-claims": plots.main_claims(claims),
    "overview": plots.overview(claims, 2),
    "overview-narrow": plots.overview(claims, 1),
}
for name, study in studies.papers.items():
    readings = studies.readings_of(name).items()
    own = {each.reading.name: tables.get(folder, []) for folder, each in readings}
    figures[f"{name}-intervals"] = plots.forest(claims[claims.study == name])
    figures[f"{name}-cells"] = plots.scatter(own, load_published(study).tables)
for path in map(Path, snakemake.output):
    save_marked(figures[path.stem], path.with_suffix(""), studies, ("png",))
