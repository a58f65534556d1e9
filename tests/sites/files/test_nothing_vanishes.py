"""Odd rows among clean ones: each is used, or refused by its line."""

import random
import re

from wsnopt.errors import InputError
from wsnopt.sites.files.flags import Flags
from wsnopt.sites.files.points import read_points

# Each makes a name and two coordinates into the cells of a row.
ODD = [
    lambda x, y: ["#2", x, y],
    lambda x, y: ["# 2", x, y],
    lambda x, y: ["Total", x, y],
    lambda x, y: ["EOF", x, y],
    lambda x, y: ["x", x, y],
    lambda x, y: ["North gate", x, y],
    lambda x, y: ["", x, y],
    lambda x, y: ["A", x, y, "new"],
    lambda x, y: ["A", x, y, "7"],
    lambda x, y: ["A", "7", x, y],
    lambda x, y: ["East", "North", x, y],
    lambda x, y: ["A", x],
    lambda x, y: ["A", "", y],
    lambda x, y: ["A", x, "NA"],
    lambda x, y: ["A", "NA", "NA"],
    lambda x, y: ["A", f"{x}O", y],
    lambda x, y: ["A", f"{x}O", f"{y}O"],
    lambda x, y: ["A", f"({x})", y],
    lambda x, y: [x, y],
    lambda x, y: ['"A', x, y],
    lambda x, y: ['12" pipe', x, y],
]


def test_each_odd_row_is_used_or_refused_by_its_line(tmp_path):
    used = refused = 0
    for seed in range(1500):
        rng, path = random.Random(seed), tmp_path / "points.csv"
        places = [
            [f"{rng.uniform(1000, 9000):.2f}" for _ in "xy"] for _ in range(rng.randint(5, 8))
        ]
        rows = [[f"W{i}", *place] for i, place in enumerate(places)]
        odd = rng.choice([0, len(rows) - 1, rng.randrange(len(rows))])
        rows[odd] = rng.choice(ODD)(*places[odd])
        above = [["Survey"]] * rng.randint(0, 1) + [["name", "x", "y"]] * rng.randint(0, 1)
        path.write_text("\n".join(map(rng.choice(",;\t ").join, above + rows)))
        line, truth = len(above) + odd + 1, [list(map(float, place)) for place in places]
        try:
            assert read_points(path).ground.tolist() == truth, (seed, path.read_text())
            used += 1
        except InputError as error:
            assert re.search(rf", line {line}:", str(error)), (seed, path.read_text())
            refused += 1
            if "never closed" not in str(error):
                rest = read_points(path, Flags(skip_lines=str(line))).ground.tolist()
                assert rest == truth[:odd] + truth[odd + 1 :], seed
    assert min(used, refused) > 400
