"""Running a user's own algorithm as the built-in ones are run."""
