#!/bin/sh
# These come from PyPI, which a conda pin file cannot name.
set -eu
"$CONDA_PREFIX/bin/python" -m pip install --no-deps moocore==0.3.2 typst==0.15.2 webencodings==0.6.1 \
    pymoo==0.6.2 about-time==4.2.1 alive-progress==3.3.0 autograd==1.9.1 cma==4.6.0 \
    deprecated==1.3.1 graphemeu==0.7.2 scikit-posthocs==0.19.0
