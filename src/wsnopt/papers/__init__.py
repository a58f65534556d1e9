"""The tables and figures of each shipped study."""
