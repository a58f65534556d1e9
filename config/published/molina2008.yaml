# The format, and the rule that gives a verdict, are in docs/claims.md.
claims:
  feasible-printed:
    section: "5"
    text: Every run reaches full coverage (the method as printed).
    published: all runs (1.0)
    value: 1
    test: {measure: level, metric: feasible, where: {reading: printed}}
    holds: {above: 0.95}
  feasible-repaired:
    section: "5"
    text: Every run reaches full coverage (the repaired method).
    published: all runs (1.0)
    value: 1
    test: {measure: level, metric: feasible, where: {reading: repaired}}
    holds: {above: 0.95}
  hypervolume:
    section: "5"
    text: Each algorithm's mean hypervolume is that of Table 2, to within 4% (the repaired method).
    published: "0.7388, 0.7306, 0.7280, 0.7189"
    value: 0
    comparable: false
    changed: The paper gives a value for each algorithm; their mean was tested, with the same tolerance.
    test:
      measure: error
      where: {reading: repaired}
      match: [algorithm]
      expected: {moea: 0.7388, nsga2: 0.7306, ibea-eps: 0.7280, ibea-hd: 0.7189}
    holds: {below: 0.04}
  no-difference:
    section: "5"
    text: The four algorithms do not differ significantly (the repaired method).
    published: p above 0.05
    test: {measure: p_value, where: {reading: repaired}}
    holds: {above: 0.05}
  moea-ahead:
    section: "5"
    text: MOEA's mean hypervolume is slightly the highest (the repaired method).
    published: "a lead of 0.008"
    value: 0.008
    test:
      measure: difference
      where: {reading: repaired}
      a: {algorithm: moea}
      b: [{algorithm: nsga2}, {algorithm: ibea-eps}, {algorithm: ibea-hd}]
    holds: {above: 0}
tables:
  table2: {keys: [algorithm], values: [mean_hv, max_hv, min_nodes, min_load], where: {reading: repaired}, label: mean hypervolume}
