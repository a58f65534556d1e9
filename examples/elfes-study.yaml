seeds: 5
evaluations: 2000
grids:
  main:
    - {instance: elfes.yaml, algorithm: [nsga2, paes, mocell]}
