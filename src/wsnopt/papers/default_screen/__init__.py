"""The screen that chooses each algorithm's defaults."""

# By grid: the factors by which its tables tell cells apart.
SHOWN_BY = {
    grid: ["instance", "algorithm", "setting"]
    for grid in ("area", "load", "power", "target", "coverage")
}
