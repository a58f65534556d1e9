# Untested: see docs/cluster.md. A test keeps these in step with pyproject.toml.
channels:
  - conda-forge
  - bioconda
  - nodefaults
dependencies:
  - python>=3.11
  - annotated-types>=0.7
  - jinja2>=3.1
  - markdown-it-py>=3
  - matplotlib>=3.9
  - numba>=0.62
  - numpy>=2.0
  - openpyxl>=3.1
  - pandas>=2.2
  - pillow>=10
  - pyarrow>=18
  - pydantic>=2.8
  - pyproj>=3.6
  - pyyaml>=6
  - rich>=13
  - scikit-posthocs>=0.11
  - scipy>=1.15
  - statsmodels>=0.14
  - typer>=0.18
  - snakemake>=9.12
  - snakemake-executor-plugin-slurm>=2.1
  - pip
  - pip:
      - moocore>=0.3.2
