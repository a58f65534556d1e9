"""Tables 1 to 4 and Figures 1 to 5 of molina2011."""

# By grid: the factors by which its tables tell cells apart.
SHOWN_BY = {
    "table1": ["algorithm", "paco", "paco_threshold", "paco_probability"],
    "table2": ["algorithm", "paco", "density"],
    "table3": ["algorithm", "paco", "crossover", "mutation", "pc", "pm"],
    "table4": ["algorithm", "paco", "instance"],
}
