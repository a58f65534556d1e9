"""The study that chose molina2011's third reading of PACO."""

# By grid: the factors by which its tables tell cells apart.
SHOWN_BY = {"screen": ["mutation", "pm", "paco", "paco_pairs", "paco_place"]}
