# ./run snakemake --profile profiles/slurm      See docs/cluster.md.
# No job groups or arrays: with either, one failing job loses others' results.
executor: slurm
jobs: 200
local-cores: 2
retries: 2  # Each retry doubles a job's memory and runtime.
latency-wait: 60
scheduler: greedy
keep-going: true
rerun-incomplete: true
rerun-triggers: [mtime, params]
# These two let it run on a cluster without accounting. An account that you pass is still used.
slurm-status-command: squeue
slurm-no-account: true
slurm-init-seconds-before-status-checks: 5
