"""Run files, and the archive of them."""
