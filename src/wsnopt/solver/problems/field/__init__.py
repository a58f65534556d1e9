"""Covering a whole field with a connected network: `area` (molina2011) and `load` (molina2008)."""
