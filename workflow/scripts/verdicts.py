"""Judge each published claim under each reading, and list the runs behind the verdicts."""

from pathlib import Path

import pandas as pd
from job import snakemake

from wsnopt.study.analysis import claims
from wsnopt.study.analysis.csv_files import write_csv
from wsnopt.study.analysis.headline import headline
from wsnopt.study.analysis.ledger import ledger
from wsnopt.study.analysis.results import Results, read_results
from wsnopt.study.design.study import Studies

read = read_results(snakemake.input)
studies = Studies({folder: results.study for folder, results in read.items()})


def our_table(results: Results, item: str) -> pd.DataFrame:
    return pd.read_csv(Path(snakemake.params.top, results.study.folder, f"{item}.csv"))


judged = claims.by_reading(list(read.values()), our_table)
write_csv(judged.drop(columns=claims.PARTS), snakemake.output.by_reading, digits=4)
write_csv(claims.over_readings(judged), snakemake.output.claims, digits=4)
write_csv(claims.in_detail(judged), snakemake.output.in_detail, digits=4)
write_csv(claims.by_box(judged), snakemake.output.by_box, digits=4)
write_csv(headline(studies, judged), snakemake.output.headline, digits=4)
write_csv(ledger(list(read.values())), snakemake.output.ledger)
