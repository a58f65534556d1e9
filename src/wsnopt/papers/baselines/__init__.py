"""The benchmark: every algorithm on every instance of the four papers."""

DEFAULTS = "wsnopt"
# By grid: the factors by which its tables tell cells apart.
SHOWN_BY = {grid: ["instance", "baseline"] for grid in ("power", "target", "load", "area")}
