# Snakemake picks this up by itself. The workflow is just as safe without it.
scheduler: greedy  # Ten times faster than the default with many jobs pending.
keep-going: true
rerun-incomplete: true
