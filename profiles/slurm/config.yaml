# ./run snakemake --profile profiles/slurm      See docs/cluster.md.
# No job groups or arrays: with either, one failing job loses others' results.
__use_yte__: true
__definitions__: [import subprocess]
executor: slurm
jobs: 200
configfile: wsnopt.yaml  # Beside this file. A key `config` would be lost to any --config.
local-cores: 2
retries: 2  # Each retry doubles a job's memory and runtime.
latency-wait: 60
scheduler: greedy
keep-going: true
rerun-incomplete: true
# The plugin takes sacct wherever it is installed, and then waits for ever if accounting is off.
# squeue is second best: it forgets a job some minutes after its end.
slurm-status-command: '?"squeue" if subprocess.run("sacct -X -n -S now", shell=True, capture_output=True).returncode else "sacct"'
slurm-init-seconds-before-status-checks: 5
