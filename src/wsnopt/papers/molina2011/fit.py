"""The box that brings our cells without PACO nearest to the published Table 3.

`python -m wsnopt.papers.molina2011.fit` prints it, for config/published/molina2011.yaml.
"""

import pandas as pd

from wsnopt.sites.files.documents import read_yaml
from wsnopt.study.analysis import boxes, published
from wsnopt.study.analysis.results import Results, select
from wsnopt.study.plan.config import load_plan
from wsnopt.study.workflow.software import ROOT

KEYS = ["algorithm", "crossover", "mutation", "pc", "pm", "paco"]


def table3_cells(results: Results) -> pd.DataFrame:
    """Each of our cells of Table 3, with its `published` median."""
    theirs = pd.read_csv(
        published.folder(results.plan) / "molina2011-table3.csv", dtype={"pm": float}
    )
    theirs = theirs.rename(columns={"median": "published"})[[*KEYS, "published"]]
    return select(results.design, grid="table3")[["cell", *KEYS]].merge(theirs)


def main() -> None:
    config = read_yaml(ROOT / "config/config.yaml") | {"scale": "archived", "studies": "molina2011"}
    results = Results(load_plan(config, ROOT), "molina2011")
    cells = select(table3_cells(results), paco=False)
    box = boxes.fitted([results.fronts(cell) for cell in cells.cell], cells.published.to_numpy())
    print(f"fitted_box: {box.round(1).tolist()}")


if __name__ == "__main__":
    main()
