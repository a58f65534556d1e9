"""The benchmarks reach into the package, so a change to it can break them unseen."""

import sys

import pytest
from commands import call


@pytest.mark.slow
@pytest.mark.parametrize(
    ("part", "rows"), [("evaluation", 4), ("area_runs", 5), ("batches", 3), ("start", 2)]
)
def test_a_part_runs_to_its_last_row(part, rows):
    assert call(sys.executable, "benchmarks/main.py", part).count(f"| `{part}` |") == rows
