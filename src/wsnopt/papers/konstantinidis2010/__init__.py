"""Tables 1 to 11 and Figures 1 to 6 of konstantinidis2010."""
