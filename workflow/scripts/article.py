"""Typeset docs/article, which reads its numbers from the results beside it."""

from pathlib import Path

from job import snakemake

from wsnopt.files.atomic import atomic
from wsnopt.study.report.article import typeset

article = Path(snakemake.output.article)
with atomic(article) as temporary:
    temporary.write_bytes(typeset(Path(snakemake.params.root), article.parent))
