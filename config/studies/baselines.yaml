title: Stock pymoo NSGA-II, at the papers' budgets
defaults: paper
seeds: 10
grids:
  power:
    - {instance: [nin1, nin2, nin3, nin4], algorithm: "stock.py:pymoo_nsga2"}
  target:
    - instance: [s1-25, s2-25, s1-50, s2-50, s1-100, s1-150, s1-200]
      algorithm: stock.py:pymoo_nsga2
