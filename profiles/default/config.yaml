# Snakemake picks this up by itself.
scheduler: greedy  # Ten times faster than the default with thousands of jobs pending.
scheduler-subsample: 100  # It would otherwise weigh every pending job before starting each.
keep-going: true
rerun-incomplete: true
rerun-triggers: [mtime, params]  # A solve job loses its one input once it is done.
