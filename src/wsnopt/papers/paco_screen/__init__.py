"""The study that chose molina2011's third reading of PACO."""
