import numpy as np
import pandas as pd
from commands import plan_of

from wsnopt.pictures.style import panels, save
from wsnopt.study.analysis.results import Results
from wsnopt.study.report.build import write_table
from wsnopt.study.report.generic_tables import cell_labels
from wsnopt.study.report.latex import latex
from wsnopt.study.report.tables import TableEntry, arranged, listing, markdown, marks


def test_arrangement_and_highlighting():
    tidy = pd.DataFrame(
        {
            "row": list("aaabbb"),
            "top": list("xxyxxy"),
            "sub": list("pqppqp"),
            "v": [1, 3, 2, 0, 0, 0],
        }
    )
    shown = tidy.assign(mark=marks(tidy, ["row"], "v", second=True))
    table = arranged(
        tidy,
        shown,
        ["row"],
        ["top", "sub"],
        lambda row: TableEntry(str(row.v), "9", row.mark),
        "Note",
    )
    assert markdown(table, "T").splitlines()[2:6:2] == [
        "| row | x, p | x, q | y, p |",
        "| a | 1 (9) | **3** (9) | *2* (9) |",
    ]
    assert "| b | 0 (9) | 0 (9) | 0 (9) |" in markdown(table, "T")
    assert r" & \multicolumn{2}{c}{x} & y \\" in latex(
        table, "T"
    ) and r"\cellcolor{gray!45}3" in latex(table, "T")


def test_names_stay_text(tmp_path):
    name = r"=1+1 | <b> \input{x} $_&"
    write_table(
        listing(pd.DataFrame({"name": [name], "v": [np.nan]}), {"name": "Name"}, ""),
        tmp_path / "t",
        name,
        "s",
    )
    assert (tmp_path / "t.csv").read_text().splitlines()[1] == f"'{name},,s"
    assert r"\| \<b\> \\input" in (tmp_path / "t.md").read_text()
    assert r"\textbackslash{}input\{x\} \$\_\&" in (tmp_path / "t.tex").read_text()
    save(panels(1)[0], tmp_path / "f", r"$\broken{$")
    assert (tmp_path / "f.png").stat().st_size > 0


def test_labels_tell_a_studys_cells_apart(tmp_path):
    study = tmp_path / "mine.yaml"
    study.write_text(
        "title: Mine\nseeds: 1\ngrids:\n  main:\n"
        "    - {instance: area-250, algorithm: nsga2, pm: 5, paco_threshold: [5, 30]}\n"
        "    - {instance: s1-25, algorithm: nsga2, evaluations: [1000, 2000]}\n"
    )
    plan = plan_of(studies=str(study))
    assert cell_labels(Results(plan.design("mine"))).configuration.tolist() == [
        "nsga2, paco_threshold=5.0",
        "nsga2",
        "nsga2, 1,000 evaluations",
        "nsga2, 2,000 evaluations",
    ]


def test_latex_numbers_a_table_once_and_continues_a_wide_or_long_one():
    tidy = pd.DataFrame(np.full((60, 20), 0.12345)).rename(columns=str)
    text = latex(listing(tidy, dict(zip(tidy, tidy)), "Note"), "Table 3. Wide")
    assert r"\caption{Wide. Note}" in text and text.count("Wide, continued") == 5
    assert text.count("0.12345") == 60 * (20 + 2)


def test_latex_keeps_the_columns_under_one_heading_together():
    tidy = pd.DataFrame(
        [(1, f"Top{top}", side) for top in range(5) for side in "ab"],
        columns=["row", "top", "side"],
    )
    text = latex(
        arranged(tidy, tidy, ["row"], ["top", "side"], lambda _: TableEntry("0" * 12)), "T"
    )
    assert "continued" in text and text.count(r"\multicolumn{2}{c}{Top") == 5
