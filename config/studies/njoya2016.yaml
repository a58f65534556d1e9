title: "Njoya, Abdou, Dipanda and Tonye (2016): target coverage"
defaults: paper
test: anova-or-dunn
seeds: 30

readings:
  real-genes:
    chosen: before
    departs: true
    reason: >-
      Genes are real and are rounded for evaluation, where the paper has integers, since the operators
      of its Table 2 are defined on reals. IGD and spread are jMetal's, since its own formulas cannot
      give its tables' values.

grids:
  comparison:
    - &standard
      instance: &instances [s1-25, s2-25, s1-50, s2-50, s1-100, s1-150, s1-200]
      algorithm: [nsga2, spea2, smsemoa]
      population: 100
      evaluations: 100000
      pc: 0.9
      pm: 1
      offset: 100
    - &moead
      instance: *instances
      algorithm: moead
      population: 300
      evaluations: 150000
      pc: 0.9
      pm: 1
  exact:
    - instance: *instances
      algorithm: exact
      seeds: 1

# The paper's targets are unpublished, so its claims about most instances are decided on new draws.
fresh:
  draws:
    seeds: [1, 30]
    blocks:
      - {<<: *standard, draw: &draws [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]}
      - {<<: *moead, draw: *draws}

smoke:
  instance: [s1-25]

tables:
  table1: Test instances
  table2: Parameters of the algorithms
  table3: Inverted generational distance (jMetal's form)
  table4: Spread (jMetal's form)
  table5: Hypervolume (jMetal's form)
  table3-compared: The published Table 3 beside ours
  table4-compared: The published Table 4 beside ours
  table5-compared: The published Table 5 beside ours
  exact: Each algorithm's distance from the exact Pareto front
  draws: The published means beside the range of ours, over every draw of the targets
figures:
  figure1: The shape of the Pareto front
  figure2: The chromosome encoding
  figure3: NSGA-II's front on s1-25
  figure4: NSGA-II's smallest cover of s1-25, with its free sensors
  figure5: NSGA-II's smallest cover of s1-25
  figure6: NSGA-II's front on s2-25
  figure7: NSGA-II's smallest cover of s2-25, with its free sensors
  figure8: NSGA-II's smallest cover of s2-25
  figure9: NSGA-II's front on s1-50
  figure10: NSGA-II's smallest cover of s1-50, with its free sensors
  figure11: NSGA-II's smallest cover of s1-50
  figure12: NSGA-II's front on s2-50
  figure13: NSGA-II's smallest cover of s2-50, with its free sensors
  figure14: NSGA-II's smallest cover of s2-50
  figure15: NSGA-II's front on s1-100
  figure16: NSGA-II's front on s1-150
  figure17: NSGA-II's front on s1-200
  figure18: The four algorithms' fronts on s1-25
  figure19: The four algorithms' fronts on s1-50
  figure20: The four algorithms' fronts on s2-25
  figure21: The four algorithms' fronts on s2-50
  figure22: The four algorithms' fronts on s1-100
  figure23: The four algorithms' fronts on s1-150
  figure24: The four algorithms' fronts on s1-200
  distribution: Hypervolume over the runs of each algorithm
