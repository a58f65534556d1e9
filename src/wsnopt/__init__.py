"""Wireless sensor placement."""

__version__ = "0.1.0"
