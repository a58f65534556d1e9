"""Users' own sites: their files and coordinates, `cover`, and the pictures and results they get."""
