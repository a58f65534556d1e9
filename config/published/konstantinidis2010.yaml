# The format, and the rule that gives a verdict, are in docs/claims.md.
# "A beats B" is the lead C(B, A) - C(A, B), which we derive from the two printed shares. In the tables here, CPU hours are given in seconds.
summary: >-
  The paper's operators improve MOEA/D under every reading. Whether it then beats NSGA-II depends on
  a gap in the text: it does only if NSGA-II's mutation moves half of the sensors of each child.
claims:
  operators-help:
    section: "6.1"
    label: The paper's operators improve MOEA/D
    primary: true
    text: MOEA/D with the paper's own operators (Alg9) beats both general-purpose forms (Alg1 and Alg3).
    published: shown in Figure 4
    changed: Added, since the abstract claims it.
    headline:
      says: The paper's operators improve MOEA/D (lead in the C-metric, of at most 1)
      paper: a figure only
      quantity: Lead in the C-metric
      ours: "{ours:.2f}"
      outcome: holds as printed
    test:
      measure: dominance
      where: {grid: [test1, crossovers]}
      a: {variant: Alg9, crossover: adaptive}
      b: [{variant: Alg1}, {variant: Alg3}]
      match: [setting]
    holds: {above: 0}
  test1-alg2-alg1:
    section: "6.1"
    label: Ordering by x and y helps one-point crossover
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
    label: Alg4 beats Alg3, which differs only in its ordering
    text: With two-point crossover, Alg4 beats Alg3.
    note: the paper's Table 3 gives Alg4 the x-y ordering, as we do, but its prose credits the random one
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
    label: Two-point crossover beats one-point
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
    label: Two-point beats adaptive under a plain tournament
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
    label: The M-tournament harms two-point crossover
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
    label: Mating with neighbours helps adaptive crossover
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
    label: New selection and crossover equal plain two-point
    text: The M-tournament with the adaptive crossover (Alg8) is about as good as Alg4.
    published: "a lead of 0.018, which the paper finds not significant"
    changed: >-
      Its sign was tested. Now only its size is: it must be under 0.21, the least lead that the paper
      finds significant.
    value: 0.018
    test:
      measure: dominance
      where: {grid: test2}
      a: {variant: Alg8}
      b: [{variant: Alg4}]
      match: [setting]
    holds: {above: -0.21, below: 0.21}
  test2-alg8-alg5:
    section: "6.1"
    label: The M-tournament improves the fronts
    text: With the adaptive crossover, the M-tournament (Alg8) beats the standard tournament (Alg5).
    published: stated in test 2, with no value
    changed: Added, since the paper claims it.
    test:
      measure: dominance
      where: {grid: test2}
      a: {variant: Alg8}
      b: [{variant: Alg5}]
      match: [setting]
    holds: {above: 0}
  test3-alg9-alg7:
    section: "6.1"
    label: The full method beats mating with neighbours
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
    label: Adaptive mutation beats random mutation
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
    label: Clustering crossover reaches more coverage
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
    label: Window crossover wins the rest of the front
    text: Over the whole front, the window crossover beats the clustering crossover.
    published: "shown in Figure 5"
    test:
      measure: dominance
      where: {grid: crossovers}
      a: {crossover: window}
      b: [{crossover: clustering}]
      match: [setting]
    holds: {above: 0}
  adaptive-over-window:
    section: "6.2"
    label: Adaptive crossover beats the window one
    text: The adaptive crossover, which mixes the other two, gives better fronts than the window crossover.
    published: shown in Figure 5, where it is said to have the strengths of both
    changed: Added, since the paper claims it.
    test: &adaptive
      measure: dominance
      where: {grid: crossovers}
      a: {crossover: adaptive}
      b: [{crossover: window}]
      match: [setting]
    holds: {above: 0}
  adaptive-over-clustering:
    section: "6.2"
    label: Adaptive crossover beats the clustering one
    text: The adaptive crossover gives better fronts than the clustering crossover.
    published: shown in Figure 5, where it is said to have the strengths of both
    changed: Added, since the paper claims it.
    test: {<<: *adaptive, b: [{crossover: clustering}]}
    holds: {above: 0}
  moead-quality:
    section: "6.3"
    label: MOEA/D beats NSGA-II on every instance
    weak: the published lead on NIn2 is almost 0
    primary: true
    text: MOEA/D beats NSGA-II on the C-metric on every instance.
    note: section 6.3 says all instances, and the abstract says several
    published: "its Table 10 implies a lead of 0.010 on the closest instance"
    value: 0.010
    headline:
      says: MOEA/D beats NSGA-II on every instance (least lead in the C-metric)
      paper: "0.01"
      derived: true
      quantity: Least lead in the C-metric
      ours: "{ours:.2f}"
      why: The paper does not say whether NSGA-II's mutation rate is for each sensor or for each child.
      outcome: depends on a gap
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
    label: MOEA/D finds as many solutions everywhere
    weak: the published lead on NIn4 is 0
    text: MOEA/D finds at least as many non-dominated solutions as NSGA-II, on every instance.
    published: leads of 2, 11, 6 and 0
    value: 0
    changed: >-
      The paper says every instance; they were averaged. Its own table has a tie, so a tie counts, to
      the nearest whole solution.
    test:
      measure: difference
      metric: nds
      where: {grid: comparison}
      a: {method: MOEA/D}
      b: [{method: NSGA-II}]
      match: [instance]
      every: true
    holds: {above: -0.5}
  moead-even-dense:
    section: "6.3"
    label: MOEA/D spreads better on dense networks
    weak: the published lead on NIn3 is small for 20 runs
    text: On both dense instances, MOEA/D's solutions are more evenly spread (a lower Δ) than NSGA-II's.
    published: a lead of 0.034 on the closer instance
    value: 0.034
    changed: Added, since the paper claims it.
    test: &spread
      measure: difference
      metric: spread
      lower: true
      where: {grid: comparison, instance: [nin3, nin4]}
      a: {method: MOEA/D}
      b: [{method: NSGA-II}]
      match: [instance]
      every: true
    holds: {above: 0}
  nsga2-even-sparse:
    section: "6.3"
    label: NSGA-II spreads better on sparse networks
    text: On both sparse instances, NSGA-II's solutions are more evenly spread than MOEA/D's.
    published: a lead of 0.243 on the closer instance
    value: 0.243
    changed: Added, since the paper claims it.
    test:
      <<: *spread
      where: {grid: comparison, instance: [nin1, nin2]}
      a: {method: NSGA-II}
      b: [{method: MOEA/D}]
    holds: {above: 0}
  moead-wider:
    section: "6.3"
    label: MOEA/D's fronts are much wider everywhere
    text: On every instance, MOEA/D's front spans a much wider range of coverage than NSGA-II's.
    published: 2.6 to 14 times as wide in Table 11
    value: 2.581
    changed: >-
      The highest coverage was tested, and not the range. It was primary, but only section 6.3 states it.
    test:
      measure: ratio
      metric: coverage_range
      statistic: median
      where: {grid: comparison}
      a: {method: MOEA/D}
      b: [{method: NSGA-II}]
      match: [instance]
      every: true
    holds: {above: 1}
  lifetime-one:
    section: "6.3"
    label: MOEA/D reaches the full lifetime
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
    label: MOEA/D's most coverage is as published
    kind: agreement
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
    label: MOEA/D's longest-lived layout is as published
    kind: agreement
    text: MOEA/D's coverage at its longest lifetime is that of Table 11, to within 15% on every instance.
    published: "0.1511, 0.027475, 0.1431, 0.0342"
    value: 0
    comparable: false
    changed: The mean took in runs that never reach the full lifetime, so the median counts.
    test:
      measure: error
      statistic: median
      metric: dense_coverage
      where: {method: MOEA/D}
      expected: {nin1: 0.1511, nin2: 0.027475, nin3: 0.1431, nin4: 0.0342}
    holds: {below: 0.15}
  nsga2-spread-end:
    section: "6.3"
    label: NSGA-II's most coverage is as published
    kind: agreement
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
    grid: test1
    note: CPU times depend on the machine, and count in neither.
    changed: Only cells whose differences the paper marks as significant are ranked; all were.
  table7: {<<: *test, grid: test2}
  table9: {<<: *test, grid: test3}
  table10: {<<: *test, keys: [instance, metric, method], where: {baseline: NSGA-II}, grid: comparison}
  table11:
    keys: [instance, method]
    values: [coverage_b, lifetime_b, coverage_a, lifetime_a]
    errors_by: [method]
    label: coverage at the spread end
    grid: comparison
    note: The analytical rows count in neither.
