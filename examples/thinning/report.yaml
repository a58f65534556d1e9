title: A local search on area-250, in four algorithms
seeds: 15
first_seed: 101
evaluations: 30000
checkpoints: 15
baselines: [random, construct, anneal]
control: thinned
presets:
  variant:
    thinned: {paco: false, improve: "ops.py:thin", chance: 0.2, pull: 0.5}
    plain: {paco: false}
    PACO: {paco: true, paco_pairs: one}
grids:
  main:
    - instance: area-250
      algorithm: [nsga2, spea2, paes, mocell]
      variant: [thinned, plain, PACO]
