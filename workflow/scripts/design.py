"""Write out one study's design, as it was planned."""

from job import snakemake

from wsnopt.files.atomic import write_text
from wsnopt.study.design.design import cells_csv, parse_design

write_text(snakemake.output.design, snakemake.params.design)
write_text(snakemake.output.cells, cells_csv(parse_design(snakemake.params.design).study))
