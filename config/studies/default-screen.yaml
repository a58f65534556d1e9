# Chooses each evolutionary algorithm's defaults on each problem. The rule was committed before any of
# its new runs:
#
# - A setting's score on an instance is the median, over its runs, of the hypervolume in the frozen box,
#   or with one objective of that objective. A run with nothing feasible scores 0.
# - Its share is its score over that of the same algorithm's best setting there; 1 if none scores at all.
# - The setting `paper` stays the default if its share is at least 0.95 on every instance of the problem.
#   Otherwise the setting whose least share is highest takes its place; on a tie, the one listed first.
# - No setting is added afterwards.
title: Which settings each algorithm should have by default
defaults: paper
hv_box: frozen
judge: returned  # The archived runs have no history.
seeds: 5
first_seed: 2001
replayed: []

presets:
  setting:
    paper: {}
    no PACO: {paco: false}
    PACO on one pair: {paco_pairs: one}
    reciprocal roulette: &reciprocal {roulette: reciprocal, repeats: true}
    no PACO, reciprocal roulette: {<<: *reciprocal, paco: false}
    normalised: {normalise: true}
    no PACO, normalised: {normalise: true, paco: false}
    less crossover: {pc: 0.2}
    a fifth of the sensors: {pm: 0.2}
    one sensor: {pm: 1/N}
    one sensor, reciprocal roulette: {<<: *reciprocal, pm: 1/N}
    three genes: {pm: 3}
    SBX: {selection: T-randomS}
    small population: {population: 25}

grids:
  area:
    # molina2011's own runs.
    - instance: [area-250, area-500, area-750]
      algorithm: [nsga2, spea2, paes, mocell]
      setting: &paco [paper, no PACO, PACO on one pair]
      first_seed: 1
      seeds: 30
    - &others {instance: area-250, algorithm: [moea, ibea-eps, ibea-hd, smsemoa, moead], setting: *paco}
    - &moea {instance: area-250, algorithm: moea, setting: "no PACO, reciprocal roulette"}
    - &moead {instance: area-250, algorithm: moead, setting: "no PACO, normalised"}
    - {<<: *others, instance: &large [area-500, area-750], seeds: 2}
    - {<<: *moea, instance: *large, seeds: 2}
    - {<<: *moead, instance: *large, seeds: 2}
  load:
    - instance: load-500
      algorithm: &nine [nsga2, spea2, paes, mocell, moea, ibea-eps, ibea-hd, smsemoa, moead]
      setting: [paper, less crossover]
    - {instance: load-500, algorithm: moea, setting: reciprocal roulette}
    - {instance: load-500, algorithm: moead, setting: normalised}
  power:
    - instance: &networks [nin1, nin2, nin3, nin4]
      algorithm: *nine
      setting: [paper, a fifth of the sensors, one sensor]
    - {instance: *networks, algorithm: moea, setting: "one sensor, reciprocal roulette"}
  target:
    - instance: &targets [s1-25, s2-25, s1-50, s2-50, s1-100, s1-150, s1-200]
      algorithm: *nine
      setting: [paper, three genes]
    - {instance: *targets, algorithm: moea, setting: reciprocal roulette}
    - {instance: *targets, algorithm: moead, setting: SBX}
  coverage:
    - instance: &squares [square-40, mixed-35, diamond-25]
      algorithm: [nsga2, spea2, paes, mocell, moea]
      setting: [paper, three genes, small population]
    - {instance: *squares, algorithm: moea, setting: reciprocal roulette}

smoke:
  instance: [nin1]
  algorithm: [moea]

tables:
  shares: Each setting's least share of its algorithm's best score
figures: {}
