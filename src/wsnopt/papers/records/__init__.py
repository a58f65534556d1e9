"""The published records beside our replicated algorithms, `anneal`, and a bound."""
