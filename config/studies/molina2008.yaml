title: "Molina, Alba and Talbi (2008): sensor layout with multi-objective metaheuristics"
defaults: paper
test: anova-or-dunn
seeds: 30
evaluations: 100000
hv_box: [[250, 0], [500, 250]]

readings:
  linear-roulette:
    chosen: before
    departs: false
    reason: >-
      MOEA draws survivors without replacement, in proportion to the worst rank minus their own,
      which is ParadisEO's rank fitness.
  reciprocal-roulette:
    factors: {roulette: reciprocal, repeats: true}
    chosen: after
    departs: false
    reason: >-
      MOEA draws survivors with replacement, in proportion to 1 / (1 + rank). The paper says only
      that worse ranks are less likely.
fixed: [table1, figure1]
on_request: [figure2, figure3, distribution]

grids:
  table2:
    - &table2
      instance: load-500
      reading: [printed, repaired]
      algorithm: [moea, nsga2, ibea-eps, ibea-hd]
      population: 100
      pc: 0.8
      pm: 0.8
      kappa: 0.05
      rho: 1.1
  halves:
    - {<<: *table2, reading: [penalty-only, placement-only]}

compared_within: {table2: [reading], halves: [reading]}

fresh:
  more-seeds:
    seeds: [31, 230]
    blocks: [{<<: *table2, reading: repaired}]

smoke:
  reading: [repaired]

tables:
  table1: Parameters of the algorithms
  table2: Results of the four algorithms as printed and repaired
  table2-compared: The published Table 2 beside ours, with the repaired method
  repair: Each half of the repair alone
figures:
  figure1: A sensor network, its links and the ground it covers
  figure2: MOEA's layouts with the fewest nodes and with the least load
  figure3: Each algorithm's front of highest hypervolume
  distribution: Hypervolume over the runs of each algorithm
