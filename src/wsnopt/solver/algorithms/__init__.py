"""The search algorithms, each written once against `problems.base.Problem`."""
