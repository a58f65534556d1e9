"""What an experiment consists of, as plain data: its cells, their labels, and their run files."""
