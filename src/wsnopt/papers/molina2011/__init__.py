"""Tables 1 to 4 and Figures 1 to 5 of molina2011."""
