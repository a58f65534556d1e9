"""Tables 1 and 2 and Figures 1 to 3 of molina2008."""

# By grid: the factors by which its tables tell cells apart.
SHOWN_BY = {grid: ["reading", "algorithm"] for grid in ("table2", "halves")}
