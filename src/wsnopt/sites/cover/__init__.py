"""Covering points with the fewest discs, exactly: candidate sites, then integer programming."""
