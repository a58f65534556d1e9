"""Tables 1 and 2 and Figures 1 to 3 of molina2008."""
