"""From the config and study files to cells and jobs, with only what Snakemake itself needs."""
