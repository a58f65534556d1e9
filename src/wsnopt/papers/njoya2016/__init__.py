"""Tables 1 to 5 and Figures 1 to 24 of njoya2016, and the distances from the exact front."""
