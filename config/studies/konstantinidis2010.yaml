title: "Konstantinidis, Yang, Zhang and Zeinalipour-Yazti (2010): deployment and power assignment"
defaults: paper
test: anova-or-dunn
seeds: 20

readings:
  printed:
    chosen: before
    departs: false
    reason: Algorithms 2, 5 and 8 as they stand.
  genome-order:
    factors: {assignment: genome}
    chosen: before
    departs: false
    reason: >-
      Power is assigned in the genome's order. Algorithm 2 does so for the dense-to-spread ordering,
      and the paper does not say how the other orderings get their power.
  mixed-mutation:
    factors: {pm_per: mixed}
    chosen: after
    departs: false
    reason: >-
      The adaptive mutation applies r_m to each sensor, as Algorithm 8 has it. The random mutation
      moves one sensor of a child with that chance; section 6.1 says only that it modifies a location.
  child-mutation:
    factors: {pm_per: child}
    chosen: after
    departs: true
    reason: >-
      r_m is the chance that a child has one sensor mutated, as the prose of section 3.4.3 can be
      read. Algorithm 8 applies it to each sensor.
  sliding-window:
    factors: {window: sliding}
    chosen: after
    departs: false
    reason: >-
      A location taken from U leaves it, and later ones move up into the window, as in step 3.1 of
      Algorithm 5. The paper's example keeps the window fixed.
  least-range:
    factors: {least_range: d_min}
    chosen: after
    departs: true
    reason: >-
      No sensor's range is less than d_min, for its cost and for its reach. Section 2.3 calls d_min
      the minimum transmission distance, though Algorithm 2 sets no such floor. One of about 110
      variants that were screened.
  redrawn-order:
    factors: {assignment: genome, random_order: redrawn}
    chosen: after
    departs: false
    reason: >-
      The random ordering shuffles each solution anew, and power is assigned in that order. Section
      6.1 keeps the structure random during the search. One of about 110 variants that were screened.
fixed: [table1, table2, table3, table4, table6, table8, figure1, figure2, figure3]
on_request: [figure4, figure5, figure6, distribution]
across_readings: [mutation-readings]

# In the paper's notation: pc is r_c, pm is r_m, population m, tournament M, neighbours T.
presets:
  variant:
    Alg1: {ordering: rOr, selection: tourS, crossover: 1X, mutation: rM}
    Alg2: {ordering: xyOr, selection: tourS, crossover: 1X, mutation: rM}
    Alg3: {ordering: rOr, selection: tourS, crossover: 2X, mutation: rM}
    Alg4: {ordering: xyOr, selection: tourS, crossover: 2X, mutation: rM}
    Alg5: {ordering: dtsOr, selection: tourS, crossover: adaptive, mutation: rM}
    Alg6: {ordering: xyOr, selection: M-tourS, crossover: 2X, mutation: rM}
    Alg7: {ordering: dtsOr, selection: T-randomS, crossover: adaptive, mutation: rM}
    Alg8: {ordering: dtsOr, selection: M-tourS, crossover: adaptive, mutation: rM}
    Alg9: {ordering: dtsOr, selection: M-tourS, crossover: adaptive, mutation: aM}
  method:
    MOEA/D: {algorithm: moead, ordering: dtsOr, selection: M-tourS, crossover: adaptive, mutation: aM, neighbours: 2}
    NSGA-II: &nsga2 {algorithm: nsga2, ordering: xyOr, selection: tourS, crossover: 2X, mutation: rM}
    NSGA-II, genome order: {<<: *nsga2, assignment: genome}
  setting:
    ParSetting1: {pc: 0.1, generations: 100, population: 120, pm: 0.5, tournament: 10, neighbours: 10}
    ParSetting2: {pc: 1, generations: 100, population: 120, pm: 0.1, tournament: 5, neighbours: 10}
    ParSetting3: {pc: 0.1, generations: 250, population: 120, pm: 0.1, tournament: 10, neighbours: 2}
    ParSetting4: {pc: 1, generations: 250, population: 120, pm: 0.5, tournament: 5, neighbours: 2}
    ParSetting5: {pc: 0.1, generations: 100, population: 200, pm: 0.5, tournament: 5, neighbours: 2}
    ParSetting6: {pc: 1, generations: 100, population: 200, pm: 0.1, tournament: 10, neighbours: 2}
    ParSetting7: {pc: 0.1, generations: 250, population: 200, pm: 0.1, tournament: 5, neighbours: 10}
    ParSetting8: {pc: 1, generations: 250, population: 200, pm: 0.5, tournament: 10, neighbours: 10}
    ParSetting9: {tournament: 5, generations: 100, population: 120, pm: 0.5, pc: 1, neighbours: 10}
    ParSetting10: {tournament: 10, generations: 100, population: 120, pm: 0.1, pc: 0.1, neighbours: 10}
    ParSetting11: {tournament: 5, generations: 250, population: 120, pm: 0.1, pc: 1, neighbours: 2}
    ParSetting12: {tournament: 10, generations: 250, population: 120, pm: 0.5, pc: 0.1, neighbours: 2}
    ParSetting13: {tournament: 5, generations: 100, population: 200, pm: 0.5, pc: 0.1, neighbours: 2}
    ParSetting14: {tournament: 10, generations: 100, population: 200, pm: 0.1, pc: 1, neighbours: 2}
    ParSetting15: {tournament: 5, generations: 250, population: 200, pm: 0.1, pc: 0.1, neighbours: 10}
    ParSetting16: {tournament: 10, generations: 250, population: 200, pm: 0.5, pc: 1, neighbours: 10}
    ParSetting17: {pm: 0.1, generations: 100, population: 120, tournament: 10, pc: 1, neighbours: 10}
    ParSetting18: {pm: 0.5, generations: 100, population: 120, tournament: 5, pc: 0.1, neighbours: 10}
    ParSetting19: {pm: 0.1, generations: 250, population: 120, tournament: 5, pc: 1, neighbours: 2}
    ParSetting20: {pm: 0.5, generations: 250, population: 120, tournament: 10, pc: 0.1, neighbours: 2}
    ParSetting21: {pm: 0.1, generations: 100, population: 200, tournament: 10, pc: 0.1, neighbours: 2}
    ParSetting22: {pm: 0.5, generations: 100, population: 200, tournament: 5, pc: 1, neighbours: 2}
    ParSetting23: {pm: 0.1, generations: 250, population: 200, tournament: 5, pc: 0.1, neighbours: 10}
    ParSetting24: {pm: 0.5, generations: 250, population: 200, tournament: 10, pc: 1, neighbours: 10}

grids:
  test1:
    - &test1
      instance: nin1
      algorithm: moead
      variant: [Alg1, Alg2, Alg3, Alg4, Alg5]
      setting: [ParSetting1, ParSetting2, ParSetting3, ParSetting4, ParSetting5, ParSetting6, ParSetting7, ParSetting8]
  test2:
    - <<: *test1
      variant: [Alg4, Alg5, Alg6, Alg7, Alg8]
      setting: [ParSetting9, ParSetting10, ParSetting11, ParSetting12, ParSetting13, ParSetting14, ParSetting15, ParSetting16]
  test3:
    - <<: *test1
      variant: [Alg7, Alg8, Alg9]
      setting: [ParSetting17, ParSetting18, ParSetting19, ParSetting20, ParSetting21, ParSetting22, ParSetting23, ParSetting24]
  crossovers:
    - <<: *test1
      variant: Alg9
      crossover: [window, clustering, adaptive]
  comparison:
    - instance: [nin1, nin2, nin3, nin4]
      method: [MOEA/D, NSGA-II, "NSGA-II, genome order"]
      generations: 250
      population: 120
      pc: 0.9
      pm: 0.5
      tournament: 10

compared_within:
  test1: [setting]
  test2: [setting]
  test3: [setting]
  crossovers: [setting]

smoke:
  instance: [nin1]
  setting: [ParSetting2, ParSetting9, ParSetting17]

tables:
  table1: Network instances
  table2: Factors, with their low and high levels
  table3: The operators of Alg1 to Alg9
  table4: Parameter settings of test 1
  table5: Results of test 1, on crossover and ordering
  table6: Parameter settings of test 2
  table7: Results of test 2, on selection
  table8: Parameter settings of test 3
  table9: Results of test 3, on mutation
  table10: MOEA/D against NSGA-II
  table11: The analytic extremes and the ends of the fronts
  table5-compared: The published Table 5 beside ours
  table7-compared: The published Table 7 beside ours
  table9-compared: The published Table 9 beside ours
  table10-compared: The published Table 10 beside ours
  table11-compared: The published Table 11 beside ours
figures:
  figure1: The extreme designs and the regions of a front
  figure2: The dense-to-spread representation
  figure3: The window crossover at both extreme weights
  figure4: Alg9 against the general-purpose Alg1 and Alg3 on nin1
  figure5: The window, clustering and adaptive crossovers on nin1
  figure6: MOEA/D against NSGA-II on the four instances
  mutation-readings: MOEA/D against NSGA-II, under two readings of its mutation
  distribution: The C-metric over the runs of MOEA/D and NSGA-II
