"""Set covering by integer programs, for `exact` and for `cover`."""
