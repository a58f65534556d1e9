"""All that is known of each algorithm and problem without running it.

Nothing here imports NumPy or numba, so a workflow can be planned without them.
"""
