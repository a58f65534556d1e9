"""Tables 1 to 5 and Figures 1 to 24 of njoya2016, and the distances from the exact front."""

# By grid: the factors by which its tables tell cells apart.
SHOWN_BY = {"comparison": ["instance", "algorithm"], "exact": ["instance"]}
