"""Reading text and YAML, and writing a file whole, for every other part."""
