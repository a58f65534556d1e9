# Chooses molina2011's third reading of PACO. The rule was committed before any of its runs:
#
# - A variant's gain in a cell is its median hypervolume less that without PACO, over seeds 1 to 10,
#   in the fitted box of config/published/molina2011.yaml.
# - Its error is the root mean square, over the four cells, of its gain less the published gain.
# - The variant with the least error becomes the reading, and no variant is added afterwards.
title: Which variant of PACO gains as much as the published one
defaults: paper
test: anova-or-dunn
seeds: 10
evaluations: 1000000

grids:
  screen:
    - &variants
      instance: area-250
      algorithm: nsga2
      crossover: none
      mutation: random
      pm: [1, 5]
      paco: [false, true]
      paco_pairs: [all, one, first]
      paco_place: [uniform, first]
    - <<: *variants
      mutation: polynomial
      pm: [1, 10]

smoke:
  pm: [1]
  paco_pairs: [one, first]
  paco_place: [first]

tables:
  variants: PACO's gain under six variants, and each one's error
figures: {}
