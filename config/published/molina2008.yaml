# The format, and the rule that gives a verdict, are in docs/claims.md.
# A share holds if it is at most 15 points below the published share, or 5 where that is all runs.
summary: >-
  As printed, the method never covers the field. With a repair it does, and MOEA is then
  far behind the best or level with it, by how its selection is read. The algorithms differ significantly.
departing: {reading: [penalty-only, placement-only, repaired]}
claims:
  feasible-printed: &feasible
    section: "5"
    label: Every run covers the field, as printed
    kind: agreement
    counts_with: feasible-repaired
    text: Every run reaches full coverage (the method as printed).
    published: all runs (1.0)
    value: 1
    test: {measure: level, metric: feasible, where: {reading: printed}}
    holds: {above: 0.95}
  feasible-penalty:
    <<: *feasible
    label: Every run covers the field, with the penalty alone repaired
    text: Every run reaches full coverage (with a progressive penalty, and the printed placement).
    changed: &halves Added, to test each half of our repair alone.
    test: {measure: level, metric: feasible, where: {reading: penalty-only}}
  feasible-placement:
    <<: *feasible
    label: Every run covers the field, with the placement alone repaired
    text: Every run reaches full coverage (with the printed penalty, and uniform placement).
    changed: *halves
    test: {measure: level, metric: feasible, where: {reading: placement-only}}
  feasible-repaired:
    section: "5"
    label: Every run covers the whole field
    primary: true
    note: this is with our repair, and feasible-printed has the method as printed
    headline:
      says: Every run covers the whole field
      paper: 120 of 120
      ours: "{count} of {total}"
      quantity: Share of the runs
      why: The printed penalty is flat near full coverage, and no node can be placed in a corner.
      outcome: needs a change
    text: Every run reaches full coverage (the repaired method).
    published: all runs (1.0)
    value: 1
    test: {measure: level, metric: feasible, where: {reading: repaired}}
    holds: {above: 0.95}
  hypervolume:
    section: "5"
    label: The hypervolumes are as published
    kind: agreement
    fresh: more-seeds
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
    label: No algorithm is significantly better
    primary: true
    fresh: more-seeds
    text: >-
      No two algorithms differ significantly. We estimate the largest gap between their mean
      hypervolumes, which is 0.020 in the paper's table (the repaired method).
    published: no significant difference; its Table 2 implies a range of 0.020
    value: 0.020
    comparable: false
    estimate: no number of runs can show that there is no difference
    changed: >-
      A p-value above 0.05 was tested, which is no evidence of equality; and then a range below 0.020,
      which a perfect replication seldom shows. A wider range still refutes it. The note under our
      Table 2 repeats the paper's own test.
    headline:
      says: No algorithm is significantly better (widest gap in hypervolume)
      paper: "0.020"
      derived: true
      quantity: Widest gap in hypervolume
      ours: "{ours:.3f}"
      untested: no front to compare
      why: Both need the repair. The paper's own test finds differences with either roulette.
      outcome: undecided
    test: {measure: range, where: {reading: repaired}}
    holds: {below: 0.020}
  moea-ahead:
    section: "5"
    label: MOEA is slightly better than the others
    weak: the published lead is small even for 200 runs
    primary: true
    fresh: more-seeds
    text: MOEA's mean hypervolume is above that of each of the other three (the repaired method).
    published: slightly better, though not significantly; its Table 2 implies a lead of 0.008
    value: 0.008
    changed: Its sign was tested, then only its size, and now its sign again, as the paper states it.
    headline:
      says: MOEA is slightly better than the others (its lead in hypervolume)
      paper: "0.008"
      derived: true
      quantity: Lead in hypervolume
      ours: "{ours:.3f}"
      untested: no front to compare
      why: The paper does not say how MOEA's roulette weighs the survivors. It calls its own lead not significant.
      outcome: does not hold
    test:
      measure: difference
      where: {reading: repaired}
      a: {algorithm: moea}
      b: [{algorithm: nsga2}, {algorithm: ibea-eps}, {algorithm: ibea-hd}]
    holds: {above: 0}
  trade-off:
    section: "5"
    label: 8% more nodes save 75% of the load
    text: >-
      On each algorithm's best front, 8% more nodes than the smallest layout has cut the largest load
      by about 75% (the repaired method).
    published: "0.75, read off each algorithm's best front"
    value: 0.75
    changed: >-
      Added, since the paper claims it. The mean of all runs was tested, but the paper reads it off
      the best fronts.
    test: {measure: level, metric: load_saved, best_run: true, where: {reading: repaired}, match: [algorithm]}
    holds: {above: 0.6}
  trade-off-typical:
    section: "5"
    label: A typical front has that trade-off too
    kind: agreement
    fresh: more-seeds
    text: On an average front, 8% more nodes cut the largest load by about 75% (the repaired method).
    published: "0.75, on the best fronts"
    value: 0.75
    changed: Added, to keep the earlier test of trade-off.
    test: {measure: level, metric: load_saved, where: {reading: repaired}, match: [algorithm]}
    holds: {above: 0.6}
tables:
  table2: {keys: [algorithm], values: [mean_hv, max_hv, min_nodes, min_load], where: {reading: repaired}, label: mean hypervolume}
