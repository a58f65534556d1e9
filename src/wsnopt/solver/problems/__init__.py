"""The four placement problems: their evaluation and their variation operators."""
