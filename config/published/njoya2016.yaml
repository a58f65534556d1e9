# The format, and the rule that gives a verdict, are in docs/claims.md.
# Our targets are not the paper's, so algorithms are compared, and values are not.
summary: >-
  With real genes in place of the paper's integers, and jMetal's indicators in place of its formulas,
  NSGA-II is the best of the four on most instances, and comes near to the exact front.
# The robust boxes, from: ./run python -m wsnopt.study.analysis.freeze njoya2016
boxes:
  s1-25: [[0, 24], [20, 17]]
  s2-25: [[0, 25], [25, 6]]
  s1-50: [[0, 49], [45, 21]]
  s2-50: [[0, 50], [50, 18]]
  s1-100: [[0, 100], [100, 11]]
  s1-150: [[0, 150], [150, 16]]
  s1-200: [[0, 199], [199, 20]]
claims:
  nsga2-igd:
    section: "4.4"
    label: NSGA-II is nearest to the best front on most instances
    weak: one of the paper's four wins is nearly a tie
    primary: true
    fresh: draws
    text: NSGA-II has the best mean IGD on most instances.
    published: "4 of 7 in Table 3 (0.571), though its text says 6 of 7"
    headline:
      says: NSGA-II is nearest to the best known front on most instances
      paper: 4 of 7
      derived: true
      quantity: Share of instances won by IGD
      ours: "{count} of {total}"
      untested: not run
      why: The paper's operators need real genes. It does not list its targets, so we drew each instance ten times.
      outcome: needs a change
    value: 0.571
    test:
      measure: wins
      few: true
      metric: igd
      lower: true
      a: {algorithm: nsga2}
      b: [{algorithm: spea2}, {algorithm: smsemoa}, {algorithm: moead}]
      match: [instance]
    holds: {above: 0.5}
  nsga2-hv:
    section: "4.4"
    label: NSGA-II has the best hypervolume on most instances
    primary: true
    fresh: draws
    text: NSGA-II has the best mean hypervolume on most instances.
    published: "4 of 7 and a tie in Table 5 (0.571)"
    headline:
      says: NSGA-II has the best hypervolume on most instances
      paper: 4 of 7
      derived: true
      quantity: Share of instances won
      ours: "{count} of {total}"
      untested: not run
      outcome: needs a change
    value: 0.571
    test:
      measure: wins
      few: true
      metric: hv
      a: {algorithm: nsga2}
      b: [{algorithm: spea2}, {algorithm: smsemoa}, {algorithm: moead}]
      match: [instance]
    holds: {above: 0.5}
  nsga2-converges:
    section: "5"
    label: NSGA-II converges to the front
    primary: true
    text: >-
      NSGA-II can converge to the approximate Pareto front. We estimate its mean share of the exact
      front's hypervolume, on the instance where that is least.
    published: stated in the conclusion, with no value
    estimate: the paper does not say how near is converged
    changed: Added, since the conclusion claims it.
    headline:
      says: NSGA-II converges (its share of the exact front's hypervolume)
      paper: no value
      quantity: Least share of the exact hypervolume
      untested: not run
      ours: "{least:.1%} to {most:.1%}"
      why: The paper had no exact front, and does not say how near is converged.
      outcome: undecided
    test:
      measure: level
      metric: exact_hv_ratio
      where: {grid: comparison, algorithm: nsga2}
      match: [instance]
      every: true
  smsemoa-spread:
    section: "4.4"
    label: SMS-EMOA spreads best on most instances
    text: SMS-EMOA has the best mean spread on most instances.
    published: "4 of 7 in Table 4 (0.571)"
    value: 0.571
    test:
      measure: wins
      few: true
      metric: spread
      lower: true
      a: {algorithm: smsemoa}
      b: [{algorithm: nsga2}, {algorithm: spea2}, {algorithm: moead}]
      match: [instance]
    holds: {above: 0.5}
  nsga2-best-front:
    section: "4.3"
    label: NSGA-II has the best front on every instance
    text: NSGA-II's front is the best on each of the seven instances, here by mean hypervolume.
    published: shown in Figures 18 to 24
    note: the paper's own Table 5 has another algorithm ahead on two instances
    changed: Added, since the paper claims it.
    test:
      measure: difference
      a: {algorithm: nsga2}
      b: [{algorithm: spea2}, {algorithm: smsemoa}, {algorithm: moead}]
      match: [instance]
      every: true
    holds: {above: 0}
  moead-worst:
    section: "4.3"
    label: MOEA/D is worst on the large instances
    text: MOEA/D has the lowest hypervolume on each of the three large instances.
    published: "3 of 3 (1.0)"
    value: 1
    test:
      measure: wins
      few: true
      metric: hv
      lower: true
      where: {instance: [s1-100, s1-150, s1-200]}
      a: {algorithm: moead}
      b: [{algorithm: nsga2}, {algorithm: spea2}, {algorithm: smsemoa}]
      match: [instance]
    holds: {above: 0.9}
  small-covered:
    section: "4.4"
    label: All cover the small instances
    note: true by construction, as the first population holds a full cover
    text: On the four small instances, every algorithm finds a layout that covers all targets.
    published: "all (1.0)"
    value: 1
    test:
      measure: level
      metric: full_cover
      where: {grid: comparison, instance: [s1-25, s2-25, s1-50, s2-50]}
    holds: {above: 0.95}
tables:
  table3: &means
    keys: [instance, algorithm]
    values: [mean]
    within: [instance]
    label: mean IGD
    grid: comparison
    note: The paper's targets are unpublished, so our instances are other draws of the same sizes.
  table4: {<<: *means, label: mean spread}
  table5: {<<: *means, label: mean hypervolume}
