#!/bin/sh
# Usage: ./run workflow/fill-archive.sh [SNAKEMAKE OPTIONS]
# Solves what the archive lacks, and adds it. Stop it at any time; running it again resumes.
set -eu
cd -- "$(dirname -- "$0")/.."
[ $# -gt 0 ] || set -- --cores all

# A few seeds of every cell at a time, so that the archive stays balanced.
for seeds in 5 10 15 20 25 30; do
    snakemake runs --config extend=true seeds="$seeds" "$@"
    if [ -d results/paper/runs ]; then wsnopt archive --fronts-only; fi
done
# Then the fresh runs, which a limit on seeds leaves out.
snakemake runs --config extend=true "$@"
if [ -d results/paper/runs ]; then wsnopt archive --fronts-only; fi
