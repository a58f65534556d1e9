# See config/README.md. Override any key on the command line: --config scale=quick
scale: paper
studies: [molina2008, konstantinidis2010, molina2011, njoya2016, records, paco-screen]
# With those studies, scale=archived and scale=check make these too.
archived_too: [baselines, coverage, default-screen]
log: brief

scales:
  paper:
    readings: all
    fresh: all
    also: [baselines]  # The article rests on it, and it is too large for a short scale.
  quick:
    seeds: 2
    budget: 0.05
    study_budgets: {molina2011: 0.02, molina2008: 0.3, konstantinidis2010: 0.1, records: 0.002}
  smoke:
    seeds: 2
    budget: 0.01
    study_budgets: {molina2011: 0.003, records: 0.001}
    thin: true
