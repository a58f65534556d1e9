"""A package for each paper, found by its study's name, with a function for each table and figure."""
