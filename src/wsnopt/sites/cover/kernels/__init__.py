"""The compiled parts of `cover`. Those without vector operations also run as plain Python."""
