seeds: 10
evaluations: 10000
labels: {mine.py:search: Ours, rival.py:search: Random}
control: Ours
indicators: [rival.py:knee]
lower: [knee]
grids:
  main:
    - instance: [nin1, nin2, s1-25, s1-50]
      algorithm: [mine.py:search, rival.py:search, nsga2, moead, smsemoa]
