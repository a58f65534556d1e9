"""Tables 1 to 11 and Figures 1 to 6 of konstantinidis2010."""

# By grid: the factors by which its tables tell cells apart.
SHOWN_BY = {
    "test1": ["variant", "setting"],
    "test2": ["variant", "setting"],
    "test3": ["variant", "setting"],
    "crossovers": ["crossover", "setting"],
    "comparison": ["instance", "method"],
}
