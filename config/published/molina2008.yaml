# The format, and the rule that gives a verdict, are in docs/claims.md.
claims:
  feasible-printed:
    section: "5"
    text: Every run reaches full coverage (the method as printed).
    published: all runs (1.0)
    test: {measure: level, metric: feasible, where: {reading: printed}}
    holds: {above: 0.95}
  feasible-repaired:
    section: "5"
    text: Every run reaches full coverage (the repaired reading).
    published: all runs (1.0)
    test: {measure: level, metric: feasible, where: {reading: repaired}}
    holds: {above: 0.95}
  hypervolume:
    section: "5"
    text: Mean hypervolumes lie between 0.72 and 0.74 (the repaired reading, to within 0.02).
    published: 0.729 on average
    test: {measure: level, where: {reading: repaired}}
    holds: {above: 0.70, below: 0.76}
  no-difference:
    section: "5"
    text: The four algorithms do not differ significantly (the repaired reading).
    published: p above 0.05
    test: {measure: p_value, where: {reading: repaired}}
    holds: {above: 0.05}
  moea-ahead:
    section: "5"
    text: MOEA's mean hypervolume is slightly the highest (the repaired reading).
    published: "a lead of 0.008"
    test:
      measure: difference
      where: {reading: repaired}
      a: {algorithm: moea}
      b: [{algorithm: nsga2}, {algorithm: ibea-eps}, {algorithm: ibea-hd}]
    holds: {above: 0}
tables:
  table2: {keys: [algorithm], values: [mean_hv, max_hv, min_nodes, min_load], where: {reading: repaired}, label: mean hypervolume}
