usage:
  mandatory-flags:
    desc: Without a scale, the papers' full grids are solved, which takes more than a day of one core.
    flags: --config scale=quick
  software-stack-deployment:
    conda: true
    apptainer: false
    apptainer+conda: false
  report: true
