title: Does PACO help on the yard?
seeds: 5
evaluations: 40000

grids:
  main:
    - instance: yard.yaml
      algorithm: [nsga2, paes]
      paco: [false, true]
