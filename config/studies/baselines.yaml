# Every algorithm on each of the papers' instances, at the paper's budget, with seeds that nothing else
# has used. The rule by which it is read was committed before any of its runs:
#
# - A run is judged on the non-dominated set of all the feasible layouts that it scored.
# - Its score is its hypervolume in the frozen box, as a share of that of the instance's best known
#   front. A run with nothing feasible scores 0.
# - An algorithm's score on an instance is the mean over its runs, and on a problem the mean over its
#   instances. Its 95% interval is Welch's, from the runs' variances. Ranks go by that score.
# - `construct` has no chance in it, so it runs once, and a rival's runs are tested against that value.
# - As another normalisation, each algorithm is also ranked by its mean rank in median IGD+, which is
#   scaled by the best known front's own range.
# - Nothing is added, removed or tuned after the ranks are seen.
title: "The benchmark: every algorithm on every instance of the four papers"
seeds: 30
first_seed: 1001
control: construct
replayed: [random, construct]

# A study's `baselines` takes these names. A factor that none of them gives is at its default.
presets:
  baseline:
    random: {algorithm: random}
    construct: {algorithm: construct}
    anneal: {algorithm: anneal}
    exact: {algorithm: exact, seeds: 1, first_seed: 1}
    pymoo-nsga2: {algorithm: pymoo-nsga2}
    pymoo-nsga3: {algorithm: pymoo-nsga3}
    nsga2: {algorithm: nsga2}
    spea2: {algorithm: spea2}
    paes: {algorithm: paes}
    mocell: {algorithm: mocell}
    moea: {algorithm: moea}
    ibea-eps: {algorithm: ibea-eps}
    ibea-hd: {algorithm: ibea-hd}
    smsemoa: {algorithm: smsemoa}
    moead: {algorithm: moead}
    nsga2-paper: {algorithm: nsga2, pm: 0.5}
    nsga2-paco: {algorithm: nsga2, paco: true, paco_pairs: one}
    spea2-paco: {algorithm: spea2, paco: true, paco_pairs: one}
    paes-paco: {algorithm: paes, paco: true, paco_pairs: one}
    mocell-paco: {algorithm: mocell, paco: true, paco_pairs: one}

labels:
  nsga2-paper: NSGA-II, printed
  nsga2-paco: NSGA-II with PACO
  spea2-paco: SPEA2 with PACO
  paes-paco: PAES with PACO
  mocell-paco: MOCell with PACO

# A grid for each problem.
grids:
  power:
    - &power
      instance: [nin1, nin2, nin3, nin4]
      evaluations: 30000
      baseline: &nine [nsga2, spea2, paes, mocell, moea, ibea-eps, ibea-hd, smsemoa, moead]
    - {<<: *power, baseline: [nsga2-paper, pymoo-nsga2, anneal, random, construct]}
  target:
    - &target
      instance: [s1-25, s2-25, s1-50, s2-50, s1-100, s1-150, s1-200]
      evaluations: 100000
      baseline: *nine
    - {<<: *target, baseline: [pymoo-nsga2, exact, random, construct]}
  load:
    - &load {instance: load-500, evaluations: 100000, baseline: *nine}
    - {<<: *load, baseline: [pymoo-nsga2, anneal, random, construct]}
  area:
    - &area
      instance: [area-250, area-500, area-750]
      evaluations: 1000000
      baseline: [nsga2-paco, spea2-paco, paes-paco, mocell-paco, anneal, random, construct]
    - {<<: *area, baseline: *nine, paco: false}

smoke:
  instance: [nin1, s1-25]
  baseline: [nsga2, anneal, exact, random, construct]

tables:
  leaderboard: Each algorithm's hypervolume, as a share of the best known front's
  leads: Each paper's own method against every other algorithm
  summary: Every algorithm against the construction
figures:
  shares: Each algorithm's share of the best known hypervolume, on every instance
