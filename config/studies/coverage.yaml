title: So many nodes, as much coverage as possible
defaults: paper
seeds: 30
evaluations: 10000
checkpoints: 20
judge: scored
control: anneal
labels:
  one_objective.py:random_search: Random search
  one_objective.py:ga: GA
  one_objective.py:de: DE
  one_objective.py:pso: PSO
  one_objective.py:cmaes: CMA-ES

grids:
  main:
    - instance: [square-40, mixed-35, diamond-25]
      algorithm:
        - anneal
        - one_objective.py:random_search
        - one_objective.py:ga
        - one_objective.py:de
        - one_objective.py:pso
        - one_objective.py:cmaes

smoke:
  instance: [diamond-25]

tables:
  summary: anneal, random search, and pymoo's algorithms at their defaults
figures:
  convergence: Coverage against evaluations
  best-layouts: The best layouts
