"""Users' files: a module for each format, one for coordinates, and those that write."""
