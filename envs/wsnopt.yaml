# What the jobs need under `snakemake --sdm conda`; wsnopt itself comes from beside the rules.
# On Linux x86-64, Snakemake takes the exact builds in wsnopt.linux-64.pin.txt instead.
# A test keeps these in step with pyproject.toml. To pin them again, see docs/cluster.md.
channels:
  - conda-forge
dependencies:
  - python>=3.11,<3.14
  - annotated-types>=0.7
  - jinja2>=3.1
  - llvmlite>=0.45,<0.51
  - markdown-it-py>=3
  - matplotlib-base>=3.9
  - numba>=0.62,<0.69
  - numpy>=2.0
  - openpyxl>=3.1
  - pandas>=2.2
  - pillow>=10
  - pyarrow>=18
  - pydantic>=2.8
  - pyproj>=3.6
  - pyyaml>=6
  - rich>=13
  - scipy>=1.15
  - seaborn-base>=0.13
  - statsmodels>=0.14
  - typer>=0.18
  # For moocore and pymoo, which wsnopt.post-deploy.sh installs.
  - cffi
  - pip
  - platformdirs
  - wrapt
