"""Tables, figures and the report. Each paper's module has its own items, named as in the paper."""
