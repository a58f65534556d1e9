title: "Molina, Luna, Nebro and Alba (2011): the PACO operator"
defaults: paper
test: anova-or-dunn
seeds: 30
evaluations: 1000000

readings:
  printed:
    chosen: before
    departs: false
    reason: Algorithm 1 tries every close pair of a child.
  one-pair:
    factors: {paco_pairs: one}
    chosen: after
    departs: true
    reason: >-
      PACO tries one close pair of a child, drawn at random. This goes against Algorithm 1, but
      Table 4 has PACO helping most on the largest field, where trying every pair uses up the budget.
  first-pair:
    factors: {paco_pairs: first, paco_place: first}
    chosen: after
    departs: true
    reason: >-
      PACO stops at a child's first close pair, and takes the first point of its area. Section 4.1
      treats every close pair, but Algorithm 1 has a flag named stop that it never uses. Of the six
      variants in the study paco-screen, this one came nearest to the published gain.
fixed: [figure1, figure2]
on_request: [figure4, figure5, distribution]
across_readings: [boxes, held-out, gains, paco-readings]

grids:
  table1:
    - &standard
      instance: area-250
      algorithm: [nsga2, spea2, paes, mocell]
      crossover: sbx
      mutation: polynomial
      pc: 0.9
      pm: 1
      paco: false
    - <<: *standard
      paco: true
      paco_threshold: [5, 15, 30]
      paco_probability: [0.01, 0.5, 1.0]
  table2:
    - <<: *standard
      density: [0.5, 0.75, 1.0]
      paco: [false, true]
  table3:
    - instance: area-250
      algorithm: [nsga2, spea2, paes, mocell]
      pm: [1, 5, 10]
      pc: [0.0, 0.1, 0.5, 0.9]
      crossover: [sbx, rgx]
      mutation: [polynomial, random]
      paco: [false, true]
  table4:
    - instance: [area-250, area-500, area-750]
      algorithm: [nsga2, spea2, paes, mocell]
      crossover: rgx
      mutation: polynomial
      pc: 0.5
      pm: 1
      paco: [false, true]

compared_within:
  table1: [algorithm]
  table2: [density, algorithm]
  table3: [algorithm, pm, pc]
  table4: [algorithm]

# Chosen on the first 30 seeds by: ./run python -m wsnopt.study.analysis.freeze molina2011
fresh:
  best-cells:
    seeds: [31, 130]
    blocks:
      printed:
        - {instance: area-250, algorithm: mocell, crossover: none, pc: 0.0}
        - {instance: area-250, algorithm: mocell, paco: false}
        - {instance: area-250, algorithm: nsga2, mutation: random, pc: 0.1}
        - {instance: area-250, algorithm: nsga2, paco: false, pc: 0.1}
        - {instance: area-250, algorithm: paes, paco: false}
        - {instance: area-250, algorithm: paes, pm: 5.0}
        - {instance: area-250, algorithm: spea2, mutation: random, pc: 0.1}
        - {instance: area-250, algorithm: spea2, paco: false}
      one-pair:
        - {instance: area-250, algorithm: mocell, paco: false}
        - {instance: area-250, algorithm: mocell}
        - {instance: area-250, algorithm: nsga2, paco: false, pc: 0.1}
        - {instance: area-250, algorithm: nsga2, pc: 0.1}
        - {instance: area-250, algorithm: paes, paco: false}
        - {instance: area-250, algorithm: paes}
        - {instance: area-250, algorithm: spea2, paco: false}
        - {instance: area-250, algorithm: spea2, pc: 0.9}
      first-pair:
        - {instance: area-250, algorithm: mocell, paco: false}
        - {instance: area-250, algorithm: mocell}
        - {instance: area-250, algorithm: nsga2, paco: false, pc: 0.1}
        - {instance: area-250, algorithm: nsga2}
        - {instance: area-250, algorithm: paes, paco: false}
        - {instance: area-250, algorithm: paes}
        - {instance: area-250, algorithm: spea2, paco: false}
        - {instance: area-250, algorithm: spea2, pc: 0.1}
  contenders:
    seeds: [31, 130]
    blocks:
      printed:
        - {instance: area-250, algorithm: mocell, crossover: none, mutation: random, pc: 0.0}
        - {instance: area-250, algorithm: mocell, crossover: none, pc: 0.0}
        - {instance: area-250, algorithm: mocell, crossover: sbx, mutation: random, pc: 0.1}
        - {instance: area-250, algorithm: mocell, mutation: random}
        - {instance: area-250, algorithm: mocell, mutation: random, pc: 0.1}
        - {instance: area-250, algorithm: mocell, mutation: random, pc: 0.9}
        - {instance: area-250, algorithm: mocell}
        - {instance: area-250, algorithm: mocell, pc: 0.1}
        - {instance: area-250, algorithm: mocell, pc: 0.9}
        - {instance: area-250, algorithm: nsga2, crossover: none, mutation: random, pc: 0.0}
        - {instance: area-250, algorithm: nsga2, crossover: none, mutation: random, pc: 0.0, pm: 5.0}
        - {instance: area-250, algorithm: nsga2, crossover: none, pc: 0.0}
        - {instance: area-250, algorithm: nsga2, crossover: sbx, mutation: random, pc: 0.1}
        - {instance: area-250, algorithm: nsga2, mutation: random}
        - {instance: area-250, algorithm: nsga2, mutation: random, pc: 0.1}
        - {instance: area-250, algorithm: nsga2, mutation: random, pc: 0.9}
        - {instance: area-250, algorithm: nsga2}
        - {instance: area-250, algorithm: nsga2, pc: 0.1}
        - {instance: area-250, algorithm: nsga2, pc: 0.9}
        - {instance: area-250, algorithm: paes, mutation: random}
        - {instance: area-250, algorithm: paes, mutation: random, pm: 5.0}
        - {instance: area-250, algorithm: paes, pm: 5.0}
        - {instance: area-250, algorithm: spea2, crossover: none, mutation: random, pc: 0.0}
        - {instance: area-250, algorithm: spea2, crossover: none, pc: 0.0}
        - {instance: area-250, algorithm: spea2, crossover: sbx, mutation: random, pc: 0.1}
        - {instance: area-250, algorithm: spea2, crossover: sbx, pc: 0.1}
        - {instance: area-250, algorithm: spea2, mutation: random}
        - {instance: area-250, algorithm: spea2, mutation: random, pc: 0.1}
        - {instance: area-250, algorithm: spea2, mutation: random, pc: 0.9}
        - {instance: area-250, algorithm: spea2}
        - {instance: area-250, algorithm: spea2, pc: 0.1}
        - {instance: area-250, algorithm: spea2, pc: 0.9}
      one-pair:
        - {instance: area-250, algorithm: mocell, crossover: none, pc: 0.0}
        - {instance: area-250, algorithm: mocell, crossover: sbx, pc: 0.1}
        - {instance: area-250, algorithm: mocell, mutation: random, pc: 0.1}
        - {instance: area-250, algorithm: mocell}
        - {instance: area-250, algorithm: mocell, pc: 0.1}
        - {instance: area-250, algorithm: mocell, pc: 0.9}
        - {instance: area-250, algorithm: nsga2, crossover: none, pc: 0.0}
        - {instance: area-250, algorithm: nsga2, mutation: random}
        - {instance: area-250, algorithm: nsga2, mutation: random, pc: 0.9}
        - {instance: area-250, algorithm: nsga2}
        - {instance: area-250, algorithm: nsga2, pc: 0.1}
        - {instance: area-250, algorithm: nsga2, pc: 0.9}
        - {instance: area-250, algorithm: paes, mutation: random}
        - {instance: area-250, algorithm: paes}
        - {instance: area-250, algorithm: spea2, crossover: none, pc: 0.0}
        - {instance: area-250, algorithm: spea2, crossover: sbx, pc: 0.1}
        - {instance: area-250, algorithm: spea2, mutation: random}
        - {instance: area-250, algorithm: spea2, mutation: random, pc: 0.1}
        - {instance: area-250, algorithm: spea2, mutation: random, pc: 0.9}
        - {instance: area-250, algorithm: spea2}
        - {instance: area-250, algorithm: spea2, pc: 0.1}
        - {instance: area-250, algorithm: spea2, pc: 0.9}
      first-pair:
        - {instance: area-250, algorithm: mocell, crossover: none, paco: false, pc: 0.0}
        - {instance: area-250, algorithm: mocell, crossover: none, pc: 0.0}
        - {instance: area-250, algorithm: mocell, paco: false, pc: 0.1}
        - {instance: area-250, algorithm: mocell}
        - {instance: area-250, algorithm: mocell, pc: 0.1}
        - {instance: area-250, algorithm: mocell, pc: 0.9}
        - {instance: area-250, algorithm: nsga2, crossover: none, paco: false, pc: 0.0}
        - {instance: area-250, algorithm: nsga2, crossover: none, pc: 0.0}
        - {instance: area-250, algorithm: nsga2, paco: false, pc: 0.1}
        - {instance: area-250, algorithm: nsga2}
        - {instance: area-250, algorithm: nsga2, pc: 0.1}
        - {instance: area-250, algorithm: nsga2, pc: 0.9}
        - {instance: area-250, algorithm: paes, paco: false}
        - {instance: area-250, algorithm: paes}
        - {instance: area-250, algorithm: spea2, crossover: none, paco: false, pc: 0.0}
        - {instance: area-250, algorithm: spea2, crossover: none, pc: 0.0}
        - {instance: area-250, algorithm: spea2, paco: false}
        - {instance: area-250, algorithm: spea2, paco: false, pc: 0.1}
        - {instance: area-250, algorithm: spea2, paco: false, pc: 0.9}
        - {instance: area-250, algorithm: spea2}
        - {instance: area-250, algorithm: spea2, pc: 0.1}
        - {instance: area-250, algorithm: spea2, pc: 0.9}

smoke:
  instance: [area-250]
  algorithm: [paes, mocell]
  paco_threshold: [30]
  paco_probability: [1.0]
  density: [0.5]
  mutation: [polynomial]
  pm: [1]
  pc: [0.5]

tables:
  table1: Hypervolume by PACO's threshold and probability
  table2: Hypervolume by initial node density
  table3: Hypervolume by genetic operators and rates
  table4: Hypervolume by field size
  table1-compared: The published Table 1 beside ours
  table2-compared: The published Table 2 beside ours
  table3-compared: The published Table 3 beside ours
  table4-compared: The published Table 4 beside ours
  fitted: The published Table 3 beside ours, in a box fitted to its cells without PACO
  boxes: The pooled box that scales Tables 1 to 4, under each reading
  held-out: How far each reading of PACO is from the published Table 3
  gains: PACO's gain in Tables 1, 2 and 4, as published and under each reading
figures:
  figure1: A sensor network, its links and the ground it covers
  figure2: The rectangular geographic crossover (RGX)
  figure3: 50% attainment surfaces with and without PACO
  figure4: 50% attainment surfaces of the algorithms with PACO
  figure5: The two ends of MOCell's fronts with PACO
  distribution: Hypervolume over the runs, with and without PACO
  paco-readings: Our Table 3 against the published one, without PACO and under each reading of it
