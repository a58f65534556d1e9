title: Tuning a local search on area-250
seeds: 5
evaluations: 30000
grids:
  tuning:
    - instance: area-250
      algorithm: nsga2
      paco: false
      improve: ops.py:thin
      chance: [0.05, 0.2, 0.5, 1]
      pull: [0, 0.25, 0.5]
