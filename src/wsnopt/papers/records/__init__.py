"""The published records beside our replicated algorithms, `anneal`, its starting patterns, and a bound."""

# By grid: the factors by which its tables tell cells apart.
SHOWN_BY = {
    "replicated": ["instance", "algorithm", "paco_pairs", "roulette"],
    "patterns": ["instance"],
    "paper_budget": ["instance"],
    "default_budget": ["instance"],
}
