"""The solver: instances, settings, evaluation and one run. It needs no other part of wsnopt."""
