# The format, and the rule that gives a verdict, are in docs/claims.md.
# A share of wins holds if it is at most 15 points below the published share.
statistic: median
claims:
  paco-wins:
    section: "6.3"
    text: PACO raises the median hypervolume in most configurations of Table 3.
    published: 113 of 132 pairs (0.856)
    test: &pairs
      measure: wins
      where: {grid: table3}
      a: {paco: true}
      b: [{paco: false}]
      match: [algorithm, crossover, mutation, pc, pm]
    holds: {above: 0.706}
  paco-wins-better-half:
    section: "6.3"
    text: Among the better half of the configurations, PACO almost always helps.
    published: "0.985"
    test: {<<: *pairs, better_half: true}
    holds: {above: 0.835}
  paco-threshold:
    section: "6.2"
    text: PACO gains more with a threshold of 30 m than of 5 m.
    published: a lead of 0.028 on average
    test:
      measure: difference
      where: {grid: table1, paco: true}
      a: {paco_threshold: 30}
      b: [{paco_threshold: 5}]
      match: [algorithm, paco_probability]
    holds: {above: 0}
  paco-probability:
    section: "6.2"
    text: PACO gains more when applied to every child than to one in a hundred.
    published: a lead of 0.022 on average
    test:
      measure: difference
      where: {grid: table1, paco: true}
      a: {paco_probability: 1.0}
      b: [{paco_probability: 0.01}]
      match: [algorithm, paco_threshold]
    holds: {above: 0}
  paco-density:
    section: "6.2"
    text: PACO helps at every initial density.
    published: a lead of 0.039 at the least favourable density
    test:
      measure: difference
      where: {grid: table2}
      a: {paco: true}
      b: [{paco: false}]
      match: [density]
      every: true
    holds: {above: 0}
  paco-field-size:
    section: "6.4"
    text: PACO gains more on the two larger fields than on the 250 m field.
    published: 0.140 more on average
    test:
      measure: difference
      where: {grid: table4, instance: [area-500, area-750]}
      minus: {grid: table4, instance: area-250}
      a: {paco: true}
      b: [{paco: false}]
      match: [instance, algorithm]
    holds: {above: 0}
  polynomial-mutation:
    section: "6.3"
    text: Polynomial mutation beats random mutation.
    published: 129 of 132 pairs (0.977)
    test:
      <<: *pairs
      a: {mutation: polynomial}
      b: [{mutation: random}]
      match: [algorithm, crossover, pc, pm, paco]
    holds: {above: 0.827}
  rgx:
    section: "6.3"
    text: RGX beats SBX.
    published: 108 of 108 pairs (1.0)
    test:
      <<: *pairs
      a: {crossover: rgx}
      b: [{crossover: sbx}]
      match: [algorithm, mutation, pc, pm, paco]
    holds: {above: 0.85}
  crossover-helps:
    section: "6.3"
    text: Each algorithm's best configuration with crossover beats its best without.
    published: a lead of 0.041 for the least helped algorithm
    test:
      measure: difference
      where: {grid: table3}
      a: {crossover: [sbx, rgx]}
      b: [{crossover: none}]
      match: [algorithm]
      best: true
      every: true
    holds: {above: 0}
  one-mutation:
    section: "6.3"
    text: Mutating one slot on average is better than five or ten.
    published: a lead of 0.132 on average over pm = 5
    test:
      measure: difference
      where: {grid: table3}
      a: {pm: 1}
      b: [{pm: 5}, {pm: 10}]
      match: [algorithm, crossover, mutation, pc, paco]
    holds: {above: 0}
  nsga2-leads:
    section: "6.3"
    text: NSGA-II's best configuration beats those of SPEA2 and PAES.
    published: "a lead of 0.056"
    test: &leads
      measure: difference
      where: {grid: table3}
      a: {algorithm: nsga2}
      b: [{algorithm: spea2}, {algorithm: paes}]
      best: true
    holds: {above: 0}
  mocell-leads:
    section: "6.3"
    text: MOCell's best configuration beats those of SPEA2 and PAES.
    published: "a lead of 0.089"
    test: {<<: *leads, a: {algorithm: mocell}}
    holds: {above: 0}
  nsga2-robust:
    section: "6.3"
    text: Over all configurations, NSGA-II beats MOCell more often than not.
    published: 57 of 84 pairs (0.679)
    test:
      <<: *pairs
      a: {algorithm: nsga2}
      b: [{algorithm: mocell}]
      match: [crossover, mutation, pc, pm, paco]
    holds: {above: 0.529}
  paes-750:
    section: "6.4"
    text: With PACO, PAES is the best algorithm on the 750 m field.
    published: "a lead of 0.152"
    test:
      measure: difference
      where: {grid: table4, instance: area-750, paco: true}
      a: {algorithm: paes}
      b: [{algorithm: nsga2}, {algorithm: spea2}, {algorithm: mocell}]
    holds: {above: 0}
  paco-surfaces:
    section: "6.3"
    text: PACO's 50% attainment surfaces dominate those without it, for all four algorithms.
    published: at all node counts (1.0)
    test:
      measure: surface
      where: {grid: table4, instance: area-250}
      a: {paco: true}
      b: [{paco: false}]
      match: [algorithm]
    holds: {above: 0.85}
tables:
  table1: {keys: [algorithm, paco_threshold, paco_probability], values: [median], label: median hypervolume}
  table2: {keys: [density, algorithm, paco], values: [median], label: median hypervolume}
  table3: {keys: [algorithm, crossover, mutation, pc, pm, paco], values: [median], above: 0.9, label: median hypervolume}
  table4: {keys: [instance, algorithm, paco], values: [median], within: [instance], label: median hypervolume}
