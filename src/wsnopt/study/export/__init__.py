"""A study as a folder for a reviewer: making one, and checking it."""
