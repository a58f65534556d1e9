"""Prints the box that fits Table 3 without PACO, for config/published/molina2011.yaml."""

from wsnopt.files.documents import read_yaml
from wsnopt.papers.molina2011.fit import FIELD, PAPER, with_published
from wsnopt.solver.sources import ROOT
from wsnopt.study.analysis import boxes
from wsnopt.study.analysis.results import Results, select
from wsnopt.study.plan.config import load_plan


def main() -> None:
    config = read_yaml(ROOT / "config/config.yaml") | {"scale": "archived", "studies": PAPER}
    results = Results(load_plan(config, ROOT).design(PAPER))
    cells = select(with_published(results, "table3", "table3"), paco=False)
    box = boxes.fitted([results.fronts(cell) for cell in cells.cell], cells.published.to_numpy())
    print(f"fitted_boxes:\n  {FIELD}: {box.round(1).tolist()}")


if __name__ == "__main__":
    main()
