# The format, and the rule that gives a verdict, are in docs/claims.md.
# A share of wins holds if it is at most 15 points below the published share.
# Hypervolumes do not compare in size: the pooled front that scaled the published ones is unknown.
summary: >-
  As printed, PACO helps in most configurations, but by more than published, and not always on the
  largest field. No variant that we tried fits the paper, so we have not recovered the authors' operator.
statistic: median
# The robust boxes, from: ./run python -m wsnopt.study.analysis.freeze molina2011
boxes:
  area-250: [[49, 3072], [95, 8177]]
  area-500: [[194, 16910], [277, 46595]]
  area-750: [[440, 43416], [605, 85892]]
# From: ./run python -m wsnopt.papers.molina2011.fit_box
fitted_boxes:
  area-250: [[71.7, 15.6], [107.6, 8149.9]]
# The cells of Table 3 on which a reading of PACO was chosen: a first trial's four, which are also
# those of the study paco-screen. That trial looked at 18 more, drawn at random, which can no longer
# be named. This list was committed before the screen and the reading were run.
seen:
  - {algorithm: nsga2, crossover: none, mutation: random, pm: 1}
  - {algorithm: nsga2, crossover: none, mutation: random, pm: 5}
  - {algorithm: nsga2, crossover: none, mutation: polynomial, pm: 1}
  - {algorithm: nsga2, crossover: none, mutation: polynomial, pm: 10}
claims:
  paco-wins:
    section: "6.3"
    label: PACO helps in most configurations
    primary: true
    text: PACO raises the median hypervolume in most configurations of Table 3.
    published: 113 of 132 pairs (0.856)
    value: 0.856
    changed: &ties >-
      It is counted in the pooled box, as in the paper. In the robust box, ties at 0 counted as losses.
    headline:
      says: PACO helps in most configurations
      paper: 113 of 132
      quantity: Share of configurations won
      ours: "{count} of {total}"
      why: As printed, it tries every close pair. A random one, or the first, gains less.
      outcome: holds as printed
    test: &pairs
      measure: wins
      box: pooled
      where: {grid: table3}
      a: {paco: true}
      b: [{paco: false}]
      match: [algorithm, crossover, mutation, pc, pm]
    holds: {above: 0.706}
  paco-wins-better-half:
    section: "6.3"
    label: PACO almost always helps good configurations
    text: Among the better half of the configurations, PACO almost always helps.
    published: 98.48%
    value: 0.9848
    changed: *ties
    test: {<<: *pairs, better_half: true}
    holds: {above: 0.8348}
  paco-gain:
    section: "6.3"
    label: PACO's gain is about 9%
    kind: agreement
    text: Over Table 3, PACO raises the median hypervolume by about 9%, to within a factor of two.
    published: 0.030 on a mean of 0.335 (0.089)
    value: 0.089
    note: a remark on the size of paco-wins, as the paper never states this figure
    changed: Added as a share, since scales differ.
    test: {<<: *pairs, measure: gain, box: robust}
    holds: {above: 0.045, below: 0.179}
  paco-gain-grows:
    section: "6.3"
    label: PACO helps good configurations most
    primary: true
    text: PACO wins more of its comparisons in the better half of the configurations than in the poorer.
    published: 65 of 66 in the better half, and so 48 of 66 in the poorer (0.258 more)
    value: 0.258
    changed: >-
      A correlation of ours was tested, which is now paco-gain-correlation. This is the authors' own measure.
    headline:
      says: PACO helps good configurations most (wins in the better half, and in the poorer)
      paper: 65 and 48 of 66
      derived: true
      quantity: That share in the better half, less the poorer
      ours: "{count} and {poorer_count} of {total}"
      why: As printed it wins everywhere in the pooled box, so the halves cannot differ. In the fitted box they do.
      outcome: needs a change
    test: {<<: *pairs, measure: rise}
    holds: {above: 0}
  paco-gain-correlation:
    section: "6.3"
    label: PACO's gain rises with a configuration's quality
    kind: agreement
    text: PACO gains more in the configurations that do better without it.
    published: a correlation of 0.55 in Table 3
    value: 0.55
    changed: Added, to keep the earlier test of paco-gain-grows.
    test: {<<: *pairs, measure: correlation, box: robust}
    holds: {above: 0}
  paco-no-cost:
    section: "5.5"
    label: PACO needs no additional computation
    text: >-
      PACO needs no additional computation. Its trials count toward the same budget of evaluations, so we
      estimate the CPU time of Table 3's runs with it, over that without.
    published: stated in the abstract, and meant as an equal number of evaluations
    estimate: these times are of our code, on shared machines of several kinds
    changed: Added, since the abstract claims it. It was primary, but as the paper means it, it is true by design.
    test: {<<: *pairs, measure: ratio, metric: seconds, statistic: mean}
  paco-threshold:
    section: "6.2"
    label: A larger threshold makes PACO better
    text: PACO gains more with a threshold of 30 m than of 5 m.
    published: a lead of 0.028 on average
    value: 0.028
    comparable: false
    test:
      measure: difference
      where: {grid: table1, paco: true}
      a: {paco_threshold: 30}
      b: [{paco_threshold: 5}]
      match: [algorithm, paco_probability]
    holds: {above: 0}
  paco-probability:
    section: "6.2"
    label: Using PACO more often is better
    text: At a threshold of 30 m, PACO gains more when applied to every child than to one in a hundred.
    published: a lead of 0.040 on average
    value: 0.040
    comparable: false
    changed: The paper claims this especially at high thresholds; it was averaged over all three.
    test:
      measure: difference
      where: {grid: table1, paco: true, paco_threshold: 30}
      a: {paco_probability: 1.0}
      b: [{paco_probability: 0.01}]
      match: [algorithm, paco_threshold]
    holds: {above: 0}
  paco-density:
    section: "6.2"
    label: PACO helps at every initial density
    weak: the closest published lead is small for 30 runs
    text: PACO helps every algorithm at every initial density.
    published: a lead of 0.019 in the closest of 12 pairs
    value: 0.019
    comparable: false
    changed: The paper claims all twelve pairs; they were averaged over the algorithms.
    test:
      measure: difference
      where: {grid: table2}
      a: {paco: true}
      b: [{paco: false}]
      match: [density, algorithm]
      every: true
    holds: {above: 0}
  density-stable:
    section: "6.2"
    label: PACO makes the initial density matter less
    weak: the published difference is small for 30 runs
    text: From an initial density of 50% to one of 100%, the algorithms lose less with PACO than without.
    published: 0.012 less on average
    value: 0.012
    comparable: false
    changed: Added, since the paper claims it.
    test:
      measure: difference
      where: {grid: table2, density: 1.0}
      minus: {grid: table2, density: 0.5}
      a: {paco: true}
      b: [{paco: false}]
      match: [algorithm]
    holds: {above: 0}
  paco-field-size:
    section: "6.4"
    label: PACO helps more on larger fields
    weak: the closest published difference is small for 30 runs
    primary: true
    text: Every algorithm gains more from PACO on each larger field than on the 250 m field.
    published: its Table 4 implies 0.038 more in the closest case
    value: 0.038
    comparable: false
    changed: The paper claims this for every algorithm; it was averaged over them.
    headline:
      says: PACO helps more on larger fields (least extra gain in hypervolume)
      paper: "0.04"
      derived: true
      quantity: Least extra gain in hypervolume
      ours: "{ours:.2f}"
      why: As printed, its trials use up the budget of NSGA-II and SPEA2 on the largest field.
      outcome: needs a change
    test:
      measure: difference
      where: {grid: table4, instance: [area-500, area-750]}
      minus: {grid: table4, instance: area-250}
      a: {paco: true}
      b: [{paco: false}]
      match: [instance, algorithm]
      every: true
    holds: {above: 0}
  polynomial-mutation:
    section: "6.3"
    label: Polynomial mutation beats random mutation
    text: Polynomial mutation beats random mutation.
    published: 129 of 132 pairs (0.977)
    value: 0.977
    changed: *ties
    test:
      <<: *pairs
      a: {mutation: polynomial}
      b: [{mutation: random}]
      match: [algorithm, crossover, pc, pm, paco]
    holds: {above: 0.827}
  rgx:
    section: "6.3"
    label: RGX crossover beats SBX
    text: RGX beats SBX.
    published: 108 of 108 pairs (1.0)
    value: 1
    changed: *ties
    test:
      <<: *pairs
      a: {crossover: rgx}
      b: [{crossover: sbx}]
      match: [algorithm, mutation, pc, pm, paco]
    holds: {above: 0.85}
  best-operators:
    section: "6.3"
    label: RGX, polynomial mutation and PACO are best together
    text: RGX with polynomial mutation and PACO beats each of the other seven combinations.
    published: a lead of 0.026 on average over the next best
    value: 0.026
    comparable: false
    changed: Added, since the paper claims it.
    test:
      measure: difference
      where: {grid: table3}
      a: {crossover: rgx, mutation: polynomial, paco: true}
      b:
        - {crossover: rgx, mutation: polynomial, paco: false}
        - {crossover: rgx, mutation: random, paco: true}
        - {crossover: rgx, mutation: random, paco: false}
        - {crossover: sbx, mutation: polynomial, paco: true}
        - {crossover: sbx, mutation: polynomial, paco: false}
        - {crossover: sbx, mutation: random, paco: true}
        - {crossover: sbx, mutation: random, paco: false}
      match: [algorithm, pc, pm]
    holds: {above: 0}
  crossover-helps:
    section: "6.3"
    label: Crossover helps each algorithm
    fresh: contenders
    text: Each algorithm's best configuration with crossover beats its best without.
    published: a lead of 0.041 for the least helped algorithm
    value: 0.041
    comparable: false
    test:
      measure: difference
      where: {grid: table3}
      a: {crossover: [sbx, rgx]}
      b: [{crossover: none}]
      match: [algorithm]
      best: true
      every: true
    holds: {above: 0}
  pc-half:
    section: "6.3"
    label: A crossover rate of 0.5 is best
    weak: the published lead is small even for 100 runs
    fresh: contenders
    text: On average over the algorithms, the best configuration with pc = 0.5 beats those with 0.1 and 0.9.
    published: a lead of 0.007 over pc = 0.1
    value: 0.007
    comparable: false
    changed: Added, since the paper claims it.
    test:
      measure: difference
      where: {grid: table3}
      a: {pc: 0.5}
      b: [{pc: 0.1}, {pc: 0.9}]
      match: [algorithm]
      best: true
    holds: {above: 0}
  one-mutation:
    section: "6.3"
    label: Mutating one node is best
    text: Mutating one slot on average is better than five or ten.
    published: a lead of 0.132 on average over pm = 5
    value: 0.132
    comparable: false
    test:
      measure: difference
      where: {grid: table3}
      a: {pm: 1}
      b: [{pm: 5}, {pm: 10}]
      match: [algorithm, crossover, mutation, pc, paco]
    holds: {above: 0}
  nsga2-leads:
    section: "6.3"
    label: NSGA-II beats SPEA2 and PAES
    fresh: contenders
    text: NSGA-II's best configuration beats those of SPEA2 and PAES.
    published: "a lead of 0.056"
    value: 0.056
    comparable: false
    test: &leads
      measure: difference
      where: {grid: table3}
      a: {algorithm: nsga2}
      b: [{algorithm: spea2}, {algorithm: paes}]
      best: true
    holds: {above: 0}
  mocell-leads:
    section: "6.3"
    label: MOCell beats SPEA2 and PAES
    fresh: contenders
    text: MOCell's best configuration beats those of SPEA2 and PAES.
    published: "a lead of 0.089"
    value: 0.089
    comparable: false
    test: {<<: *leads, a: {algorithm: mocell}}
    holds: {above: 0}
  mocell-best:
    section: "6.3"
    label: MOCell's best configuration is the best
    fresh: contenders
    text: MOCell's best configuration is the best of all.
    published: "a lead of 0.033"
    value: 0.033
    comparable: false
    changed: Added, since the paper claims it.
    test:
      <<: *leads
      a: {algorithm: mocell}
      b: [{algorithm: nsga2}, {algorithm: spea2}, {algorithm: paes}]
    holds: {above: 0}
  nsga2-robust:
    section: "6.3"
    label: NSGA-II beats MOCell in most configurations
    text: Over all configurations, NSGA-II beats MOCell more often than not.
    published: 57 of 84 pairs (0.679)
    value: 0.679
    changed: *ties
    test:
      <<: *pairs
      a: {algorithm: nsga2}
      b: [{algorithm: mocell}]
      match: [crossover, mutation, pc, pm, paco]
    holds: {above: 0.529}
  paes-750:
    section: "6.4"
    label: PAES is best on the largest field
    text: With PACO, PAES is the best algorithm on the 750 m field.
    published: "a lead of 0.152"
    value: 0.152
    comparable: false
    changed: Medians were compared, whose errors are large where many runs score 0; ranks are now.
    test:
      measure: difference
      by_ranks: true
      where: {grid: table4, instance: area-750, paco: true}
      a: {algorithm: paes}
      b: [{algorithm: nsga2}, {algorithm: spea2}, {algorithm: mocell}]
    holds: {above: 0}
  mocell-large:
    section: "6.4"
    label: MOCell beats NSGA-II and SPEA2 on large fields
    weak: the closest published lead is small for 30 runs
    text: With PACO, MOCell beats NSGA-II and SPEA2 on both larger fields.
    published: a lead of 0.030 in the closest case
    value: 0.030
    comparable: false
    changed: Added, since the paper claims it.
    test:
      measure: difference
      by_ranks: true
      where: {grid: table4, instance: [area-500, area-750], paco: true}
      a: {algorithm: mocell}
      b: [{algorithm: nsga2}, {algorithm: spea2}]
      match: [instance]
      every: true
    holds: {above: 0}
  paco-surfaces:
    section: "6.3"
    label: PACO improves the whole attainment surface
    fresh: best-cells
    text: For each algorithm's best configuration, the 50% attainment surface with PACO dominates that without.
    published: at all node counts (1.0)
    value: 1
    estimate: no interval can show a perfect score
    changed: >-
      The paper compares each algorithm's best configurations; Table 4's were used. A verdict was then
      sought where only the share of node counts is within reach. It was primary, but only section 6.3
      states it.
    test:
      measure: surface
      where: {grid: table3}
      a: {paco: true}
      b: [{paco: false}]
      match: [algorithm]
      best: true
    holds: {above: 0.85}
  surfaces-cross:
    section: "6.3"
    label: NSGA-II wins below 70 nodes, MOCell above
    fresh: best-cells
    text: With PACO, NSGA-II's best surface dominates MOCell's below about 70 nodes, and MOCell's beyond.
    published: at all node counts on both sides (1.0)
    estimate: no interval can show a perfect score
    value: 1
    changed: Added, since the paper claims it.
    test:
      measure: surface
      where: {grid: table3, paco: true}
      a: {algorithm: nsga2}
      b: [{algorithm: mocell}]
      best: true
      crossing: 70
    holds: {above: 0.85}
tables:
  table1: &medians
    keys: [algorithm, paco_threshold, paco_probability]
    values: [median]
    label: median hypervolume
    fitted: median_fitted
    note: >-
      Each side is scaled by its own pooled front, so part of the error is one of scale. The fitted
      box removes that part, on area-250 alone.
  table2: {<<: *medians, keys: [density, algorithm, paco]}
  table3: {<<: *medians, keys: [algorithm, crossover, mutation, pc, pm, paco], above: 0.9}
  table4: {<<: *medians, keys: [instance, algorithm, paco], within: [instance]}
