"""Drawing fronts, layouts and fields."""
