# What the article says of our own models and procedure, which no result table or study file holds.
confidence: 0.95
share_margin: 0.15
models: {cell: 10, rounds: 200, least_distance: 100, shift_share: 0.6, population: 100}
power_variants: 110  # Roughly so many were screened for konstantinidis2010.
paco_variants: 9
paco_trial_cells: 18  # Of Table 3, seen by the trial besides the screen's.
front_span: 20  # The nodes that molina2008 says its best fronts span.
