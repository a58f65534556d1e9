# The format, and the rule that gives a verdict, are in docs/claims.md.
# "A beats B" is the lead C(B, A) - C(A, B). In the tables here, CPU hours are given in seconds.
claims:
  test1-alg2-alg1:
    section: "6.1"
    text: With one-point crossover, x-y ordering (Alg2) beats random ordering (Alg1).
    published: "a lead of 0.651"
    value: 0.651
    test:
      measure: dominance
      where: {grid: test1}
      a: {variant: Alg2}
      b: [{variant: Alg1}]
      match: [setting]
    holds: {above: 0}
  test1-alg4-alg3:
    section: "6.1"
    text: With two-point crossover, x-y ordering (Alg4) beats random ordering (Alg3).
    published: "a lead of 0.616"
    value: 0.616
    test:
      measure: dominance
      where: {grid: test1}
      a: {variant: Alg4}
      b: [{variant: Alg3}]
      match: [setting]
    holds: {above: 0}
  test1-alg4-alg2:
    section: "6.1"
    text: Two-point crossover (Alg4) beats one-point crossover (Alg2).
    published: "a lead of 0.219"
    value: 0.219
    test:
      measure: dominance
      where: {grid: test1}
      a: {variant: Alg4}
      b: [{variant: Alg2}]
      match: [setting]
    holds: {above: 0}
  test1-alg4-alg5:
    section: "6.1"
    text: Under the standard tournament, two-point crossover (Alg4) beats the adaptive one (Alg5).
    published: "a lead of 0.210"
    value: 0.210
    test:
      measure: dominance
      where: {grid: test1}
      a: {variant: Alg4}
      b: [{variant: Alg5}]
      match: [setting]
    holds: {above: 0}
  test2-alg4-alg6:
    section: "6.1"
    text: With two-point crossover, the standard tournament (Alg4) beats the M-tournament (Alg6).
    published: "a lead of 0.415"
    value: 0.415
    test:
      measure: dominance
      where: {grid: test2}
      a: {variant: Alg4}
      b: [{variant: Alg6}]
      match: [setting]
    holds: {above: 0}
  test2-alg7-alg5:
    section: "6.1"
    text: With the adaptive crossover, neighbourhood mating (Alg7) beats the standard tournament (Alg5).
    published: "a lead of 0.460"
    value: 0.460
    test:
      measure: dominance
      where: {grid: test2}
      a: {variant: Alg7}
      b: [{variant: Alg5}]
      match: [setting]
    holds: {above: 0}
  test2-alg8-alg4:
    section: "6.1"
    text: The M-tournament with the adaptive crossover (Alg8) beats Alg4.
    published: "a lead of 0.018"
    value: 0.018
    test:
      measure: dominance
      where: {grid: test2}
      a: {variant: Alg8}
      b: [{variant: Alg4}]
      match: [setting]
    holds: {above: 0}
  test3-alg9-alg7:
    section: "6.1"
    text: The full method (Alg9) beats Alg7.
    published: "a lead of 0.255"
    value: 0.255
    test:
      measure: dominance
      where: {grid: test3}
      a: {variant: Alg9}
      b: [{variant: Alg7}]
      match: [setting]
    holds: {above: 0}
  test3-alg9-alg8:
    section: "6.1"
    text: Adaptive mutation (Alg9) beats random mutation (Alg8).
    published: "a lead of 0.487"
    value: 0.487
    test:
      measure: dominance
      where: {grid: test3}
      a: {variant: Alg9}
      b: [{variant: Alg8}]
      match: [setting]
    holds: {above: 0}
  clustering-covers-more:
    section: "6.2"
    text: The clustering crossover reaches more coverage than the window crossover.
    published: "shown in Figure 5"
    test:
      measure: difference
      metric: most_coverage
      where: {grid: crossovers}
      a: {crossover: clustering}
      b: [{crossover: window}]
      match: [setting]
    holds: {above: 0}
  window-better-elsewhere:
    section: "6.2"
    text: Over the whole front, the window crossover beats the clustering crossover.
    published: "shown in Figure 5"
    test:
      measure: dominance
      where: {grid: crossovers}
      a: {crossover: window}
      b: [{crossover: clustering}]
      match: [setting]
    holds: {above: 0}
  moead-quality:
    section: "6.3"
    text: MOEA/D beats NSGA-II on the C-metric on every instance.
    published: "a lead of 0.010 on the closest instance"
    value: 0.010
    test:
      measure: dominance
      where: {grid: comparison}
      a: {method: MOEA/D}
      b: [{method: NSGA-II}]
      match: [instance]
      every: true
    holds: {above: 0}
  moead-nds:
    section: "6.3"
    text: MOEA/D finds more non-dominated solutions than NSGA-II, on average over the instances.
    published: "a lead of 4.75"
    value: 4.75
    test:
      measure: difference
      metric: nds
      where: {grid: comparison}
      a: {method: MOEA/D}
      b: [{method: NSGA-II}]
      match: [instance]
    holds: {above: 0}
  moead-wider:
    section: "6.3"
    text: MOEA/D reaches more coverage than NSGA-II on every instance.
    published: "a lead of 0.216 on the closest instance"
    value: 0.216
    test:
      measure: difference
      metric: most_coverage
      where: {grid: comparison}
      a: {method: MOEA/D}
      b: [{method: NSGA-II}]
      match: [instance]
      every: true
    holds: {above: 0}
  lifetime-one:
    section: "6.3"
    text: MOEA/D reaches the full lifetime on every instance.
    published: "1"
    value: 1
    changed: Table 11 shows one typical run, so the median counts; the mean was used.
    test:
      measure: level
      metric: longest_lifetime
      statistic: median
      where: {method: MOEA/D}
      every: true
    holds: {above: 0.95}
  moead-spread-end:
    section: "6.3"
    text: MOEA/D's highest coverage is that of Table 11, to within 15% on every instance.
    published: "0.3956, 0.341525, 0.944, 0.949575"
    value: 0
    comparable: false
    test:
      measure: error
      metric: most_coverage
      where: {method: MOEA/D}
      expected: {nin1: 0.3956, nin2: 0.341525, nin3: 0.944, nin4: 0.949575}
    holds: {below: 0.15}
  moead-dense-end:
    section: "6.3"
    text: MOEA/D's coverage at its longest lifetime is that of Table 11, to within 15% on every instance.
    published: "0.1511, 0.027475, 0.1431, 0.0342"
    value: 0
    comparable: false
    test:
      measure: error
      metric: dense_coverage
      where: {method: MOEA/D}
      expected: {nin1: 0.1511, nin2: 0.027475, nin3: 0.1431, nin4: 0.0342}
    holds: {below: 0.15}
  nsga2-spread-end:
    section: "6.3"
    text: NSGA-II's highest coverage is that of Table 11, to within 15% on every instance.
    published: "0.1793, 0.05, 0.4221, 0.131"
    value: 0
    comparable: false
    test:
      measure: error
      metric: most_coverage
      where: {method: NSGA-II}
      expected: {nin1: 0.1793, nin2: 0.05, nin3: 0.4221, nin4: 0.131}
    holds: {below: 0.15}
tables:
  table5: &test
    keys: [metric, variant, against]
    values: [value]
    within: [metric]
    changed: Only cells whose differences the paper marks as significant are ranked; all were.
  table7: *test
  table9: *test
  table10: {<<: *test, keys: [instance, metric, method], where: {baseline: NSGA-II}}
  table11: {keys: [instance, method], values: [coverage_b, lifetime_b, coverage_a, lifetime_a], label: coverage at the spread end}
