title: Cameras with three aims
seeds: 8
evaluations: 5000
checkpoints: 10
grids:
  main:
    - {instance: cameras.yaml, algorithm: [pymoo-nsga2, pymoo-nsga3, random], price: [1, 4]}
