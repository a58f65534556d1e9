# The format, and the rule that gives a verdict, are in docs/claims.md.
# Our targets are not the paper's, so algorithms are compared, and values are not.
claims:
  nsga2-igd:
    section: "4.4"
    text: NSGA-II has the best mean IGD on most instances.
    published: "4 of 7 in Table 3 (0.571)"
    value: 0.571
    test:
      measure: wins
      metric: igd
      lower: true
      a: {algorithm: nsga2}
      b: [{algorithm: spea2}, {algorithm: smsemoa}, {algorithm: moead}]
      match: [instance]
    holds: {above: 0.5}
  nsga2-hv:
    section: "4.4"
    text: NSGA-II has the best mean hypervolume on most instances.
    published: "4 of 7 and a tie in Table 5 (0.571)"
    value: 0.571
    test:
      measure: wins
      metric: hv
      a: {algorithm: nsga2}
      b: [{algorithm: spea2}, {algorithm: smsemoa}, {algorithm: moead}]
      match: [instance]
    holds: {above: 0.5}
  smsemoa-spread:
    section: "4.4"
    text: SMS-EMOA has the best mean spread on most instances.
    published: "4 of 7 in Table 4 (0.571)"
    value: 0.571
    test:
      measure: wins
      metric: spread
      lower: true
      a: {algorithm: smsemoa}
      b: [{algorithm: nsga2}, {algorithm: spea2}, {algorithm: moead}]
      match: [instance]
    holds: {above: 0.5}
  moead-worst:
    section: "4.3"
    text: MOEA/D has the lowest hypervolume on each of the three large instances.
    published: "3 of 3 (1.0)"
    value: 1
    test:
      measure: wins
      metric: hv
      lower: true
      where: {instance: [s1-100, s1-150, s1-200]}
      a: {algorithm: moead}
      b: [{algorithm: nsga2}, {algorithm: spea2}, {algorithm: smsemoa}]
      match: [instance]
    holds: {above: 0.9}
  small-covered:
    section: "4.4"
    text: On the four small instances, every algorithm finds a layout that covers all targets.
    published: "all (1.0)"
    value: 1
    test:
      measure: level
      metric: full_cover
      where: {grid: comparison, instance: [s1-25, s2-25, s1-50, s2-50]}
    holds: {above: 0.95}
tables:
  table3: {keys: [instance, algorithm], values: [mean], within: [instance], label: mean IGD}
  table4: {keys: [instance, algorithm], values: [mean], within: [instance], label: mean spread}
  table5: {keys: [instance, algorithm], values: [mean], within: [instance], label: mean hypervolume}
