"""Prints what is fixed from the archive's first seeds, before any fresh run is made.

    python -m wsnopt.study.analysis.freeze STUDY

The boxes belong in config/published/STUDY.yaml, and the sets of cells in config/studies/STUDY.yaml.
"""

import sys
from collections.abc import Iterator
from typing import Any

import numpy as np
import yaml
from numpy.typing import NDArray

from wsnopt.files.documents import read_yaml
from wsnopt.solver.catalogue.problems import signs
from wsnopt.solver.sources import ROOT
from wsnopt.study.analysis import boxes
from wsnopt.study.analysis.evidence import Evidence
from wsnopt.study.analysis.measures import Measures
from wsnopt.study.analysis.published import Published, load_published
from wsnopt.study.analysis.results import Results
from wsnopt.study.plan.config import load_plan


def rounded(box: NDArray) -> list[list[int]]:
    return np.round(box).astype(int).tolist()


def robust_boxes(readings: list[Results]) -> dict[str, Any]:
    """For each instance, over the cells of every reading."""
    found = {}
    for instance_id, cells in readings[0].by_instance.items():
        instance = readings[0].instance(cells[0])
        fronts = [cell for each in readings for cell in Evidence(each, {}).cells_on(instance_id)]
        found[instance.name] = rounded(boxes.robust(fronts) * signs(instance))
    return found


def chosen_cells(
    results: Results, published: Published, frozen: dict[str, Any], name: str
) -> Iterator[dict]:
    """For a set of fresh runs: the best cells where surfaces are compared, or else all contenders."""
    measures, cells = Measures(Evidence(results, frozen), published.statistic), set()
    for claim in published.claims.values():
        if claim.fresh == name:
            choose = measures.best_cells if claim.test.measure == "surface" else measures.contenders
            cells |= choose(claim.test)
    for cell in sorted(cells):
        settings = results.cells[cell].settings
        own = {
            k: level
            for k, level in settings.changes.items()
            if k not in results.study.reading.factors
        }
        yield {"instance": settings.instance.name, "algorithm": settings.algorithm, **own}


def main(study: str) -> None:
    config = read_yaml(ROOT / "config/config.yaml") | {"scale": "archived", "studies": study}
    plan = load_plan(config, ROOT)
    readings = [Results(plan.design(each)) for each in plan.studies]
    published = load_published(plan.studies[study])
    # A box that is frozen stays so, whatever readings have been added since.
    frozen = {name: rounded(np.array(box)) for name, box in published.boxes.items()}
    frozen = frozen or robust_boxes(readings)
    found: dict[str, Any] = {"boxes": frozen}
    for claim in published.claims.values():
        if claim.fresh and claim.test.best and claim.fresh not in found:
            found[claim.fresh] = {
                each.study.reading.name: list(chosen_cells(each, published, frozen, claim.fresh))
                for each in readings
            }
    print(yaml.safe_dump(found, default_flow_style=None, sort_keys=False, width=120))


if __name__ == "__main__":
    main(*sys.argv[1:])
