"""Compare all that the check made with the committed results."""

from pathlib import Path

from job import snakemake

from wsnopt.files.atomic import write_text
from wsnopt.study.design.design import read_design, studies_of
from wsnopt.study.plan.plan import Folders
from wsnopt.study.report.check import Check, comparison

designs = list(map(read_design, snakemake.input.designs))
folders = Folders(*map(Path, snakemake.params.folders))
check = Check(designs, studies_of(designs), folders, **snakemake.params.chosen)
write_text(snakemake.output.comparison, comparison(check))
