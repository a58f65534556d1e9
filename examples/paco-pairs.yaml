title: molina2011's PACO, trying every close pair of a child or only one
seeds: 5

grids:
  main:
    - &nsga2
      instance: area-250
      algorithm: nsga2
      pm: [1, 5, 10]
      paco: [false, true]
      paco_pairs: [all, one]
    - {<<: *nsga2, instance: area-750, pm: 1}
