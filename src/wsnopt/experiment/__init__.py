"""From study files to cells, from cells to jobs, and the run files that jobs write."""
