title: "Records: better layouts than the published ones"
defaults: paper
test: anova-or-dunn
hv_box: all

grids:
  # The papers' own cells, which run once for both studies.
  replicated:
    - instance: [area-250, area-500, area-750]
      algorithm: [nsga2, spea2, paes, mocell]
      paco_pairs: [all, one]
      seeds: 30
    - {instance: load-500, algorithm: [moea, nsga2, ibea-eps, ibea-hd], seeds: 30}
    - {instance: load-500, algorithm: moea, roulette: reciprocal, repeats: true, seeds: 30}
    - {instance: [nin1, nin2, nin3, nin4], algorithm: [moead, nsga2], seeds: 20}
  patterns:
    - instance: &all [area-250, area-500, area-750, load-500, nin1, nin2, nin3, nin4]
      algorithm: construct
  paper_budget:
    - {instance: [area-250, area-500, area-750], algorithm: anneal, evaluations: 1000000, seeds: 5}
    - {instance: load-500, algorithm: anneal, evaluations: 100000, seeds: 5}
    - {instance: [nin1, nin2, nin3, nin4], algorithm: anneal, evaluations: 30000, seeds: 5}
  default_budget:
    - instance: *all
      algorithm: anneal
      seeds: 3

smoke:
  instance: [area-250, load-500, nin1]
  algorithm: [mocell, nsga2, moead]
  paco_pairs: [all]

tables:
  ends: The ends of the best fronts
  hypervolume: Hypervolume of anneal and of the replicated algorithms
figures:
  fronts: The best fronts, the published records and the bounds
  layouts: The layouts at the ends of anneal's fronts
