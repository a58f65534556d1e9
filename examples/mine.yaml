seeds: 10
evaluations: 30000
checkpoints: 20
grids:
  main:
    - instance: nin1
      algorithm: [moead, anneal, mine.py:search]
      stride: [20, 100]
