"""Draw figures, each by the function of its name in its paper's `figures.py`, or by a generic one."""

from job import snakemake

from wsnopt.study.analysis.results import read_results
from wsnopt.study.report.figures import save_picture
from wsnopt.study.report.items import caption, items_in, maker

studies = read_results(snakemake.input)
for results, item, stem in items_in(snakemake.output, snakemake.params.top, studies):
    picture = maker(results, "figures", item)(results)
    save_picture(picture, stem, caption(results.study, "figures", item), results.study)
