"""Figures 1 to 6, and the distribution of the C-metric."""

import numpy as np
import pandas as pd
import seaborn as sns
from numpy.typing import NDArray

from wsnopt.pictures.plots import draw_fronts, draw_layout, label_field, retitle
from wsnopt.pictures.style import BLUE, COLOURS, MARKERS, ORANGE, panels
from wsnopt.sites.instance_files import load_instance
from wsnopt.solver.evaluation import GridEvaluator
from wsnopt.study.analysis.analytic import analytic_extremes
from wsnopt.study.analysis.indicators import attained, attainment_surface
from wsnopt.study.analysis.results import Results, select
from wsnopt.study.report.figures import Picture, draw_runs


def _nin1_cell(results: Results) -> str:
    return select(results.design, grid="comparison", instance="nin1", algorithm="moead").cell.iloc[
        0
    ]


def figure1(results: Results) -> Picture:
    cell = _nin1_cell(results)
    run, instance = results.ranked_run(cell, 0.5), results.instance(cell)
    figure, axes = panels(3, 3, (3.7, 3.8))
    for panel, index, title in (
        (axes[0], -1, "(a) Nearest to XA: dense"),
        (axes[1], 0, "(b) Nearest to XB: spread"),
    ):
        draw_layout(panel, instance, run.layouts[index])
        retitle(panel, title)
    thirds = np.array_split(run.objectives[::-1], 3)
    draw_fronts(
        axes[2],
        "power",
        dict(
            zip(
                ["Region a: favours lifetime", "Region b: balanced", "Region c: favours coverage"],
                thirds,
            )
        ),
    )
    extremes = analytic_extremes(instance)  # type: ignore[arg-type]
    axes[2].plot(*extremes.T, "kX", label="Analytic XA and XB")
    axes[2].set_title("(c) A front in three regions")
    return Picture(figure, f"MOEA/D's median run on nin1. {results.basis([cell])}")


def figure2(results: Results) -> Picture:
    cell = _nin1_cell(results)
    instance, layout = results.instance(cell), results.ranked_run(cell, 0.5).layouts[0]
    figure, (field, genome) = panels(2, size=(4.4, 4.2))
    draw_layout(field, instance, layout)
    net = GridEvaluator(instance).topology(layout)
    for j, node in enumerate(net.nodes[1:], 1):
        field.annotate(str(j), node, xytext=(5, 4), textcoords="offset points", fontsize=8)
    places = np.arange(1, len(net.nodes))
    distances = np.hypot(*(net.nodes[1:] - net.nodes[0]).T)
    genome.bar(places - 0.2, distances, 0.4, color=BLUE, label="Distance to the sink")
    ranges = np.hypot(*(net.links[:, 0] - net.links[:, 1]).T)
    genome.bar(
        places + 0.2, ranges, 0.4, color=ORANGE, label="Range √P, to the nearest earlier node"
    )
    genome.set(
        xticks=places, xlabel="Place in the solution, dense to spread", ylabel="Distance (m)"
    )
    return Picture(
        figure, f"The spread end of MOEA/D's median run on nin1. {results.basis([cell])}"
    )


def figure3(results: Results) -> Picture:
    """A diagram of what `Power.window` does, on two random layouts."""
    instance, rng = load_instance("nin1"), np.random.default_rng(1)
    sensors, parents = (
        instance.capacity,
        rng.integers(0, int(instance.width), (2, instance.capacity, 2)),
    )
    merged = np.concatenate(parents)
    nearest_first = merged[np.hypot(*(merged - 500).T).argsort()]
    figure, axes = panels(2, size=(4.2, 4.2))
    for panel, weight, title in zip(
        axes, (1.0, 0.0), ("(a) λ = 1, window N", "(b) λ = 0, window 2N")
    ):
        for i, parent in enumerate(parents):
            panel.plot(*parent.T, MARKERS[2 * i], color=COLOURS[i], label=f"Parent {i + 1}")
        child = rng.permutation(nearest_first[: int(sensors * (2 - weight))])[:sensors]
        panel.plot(*child.T, "ko", markersize=10, fillstyle="none", label="Taken by the child")
        panel.plot(500, 500, "k*", markersize=10, label="Sink")
        panel.set_title(title)
        label_field(panel, instance.corner)
    return Picture(
        figure, "The child takes N of the locations in a window of those nearest to the sink."
    )


def _against(results: Results, design: pd.DataFrame, by: str, proposed: str) -> Picture:
    """The variants' fronts over all settings, and how much less each covers than the proposed one."""
    figure, (whole, gaps) = panels(2, size=(4.6, 3.6))
    design = design.sort_values(by, key=lambda names: names != proposed, kind="stable")
    runs = {
        name: [front for cell in rows.cell for front in results.fronts(cell)]
        for name, rows in design.groupby(by, sort=False)
    }
    draw_fronts(
        whole,
        "power",
        {name: -attainment_surface(fronts) for name, fronts in runs.items()},
        steps=True,
    )
    for line in whole.lines:
        line.set_marker("")
    whole.set_title("(a) 50% attainment surfaces")
    lifetimes = np.linspace(0.05, 1, 20)

    def coverage(cell: str) -> NDArray:
        """The median over the runs of the most coverage with at least each lifetime."""
        return np.median(
            [
                np.maximum(-attained(front[:, ::-1], 1e-9 - lifetimes), 0)
                for front in results.fronts(cell)
            ],
            axis=0,
        )

    base = {
        row.setting: coverage(row.cell) for row in select(design, **{by: proposed}).itertuples()
    }
    leads = pd.concat(
        pd.DataFrame({"name": name, "lifetime": lifetimes, "lead": coverage(cell) - base[setting]})
        for name, setting, cell in zip(design[by], design.setting, design.cell)
    )
    sns.lineplot(
        leads,
        x="lifetime",
        y="lead",
        hue="name",
        palette=COLOURS[: len(runs)],
        errorbar=("pi", 50),
        legend=False,
        ax=gaps,
    )
    gaps.set(
        title=f"(b) Against {proposed}: higher is better",
        xlabel="Least lifetime (share of the longest)",
        ylabel=f"Coverage above that of {proposed}",
    )
    note = "Over the paper's parameter settings; the bands in (b) hold the middle half of them."
    return Picture(figure, f"{note} {results.basis(design.cell)}")


def figure4(results: Results) -> Picture:
    # Alg9 meets test 1's settings in the crossover study.
    alg9 = select(results.design, grid="crossovers", crossover="adaptive")
    rivals = select(results.design, grid="test1", variant=["Alg1", "Alg3"])
    return _against(results, pd.concat([alg9, rivals]), "variant", "Alg9")


def figure5(results: Results) -> Picture:
    return _against(results, select(results.design, grid="crossovers"), "crossover", "adaptive")


def figure6(results: Results) -> Picture:
    design = select(results.design, grid="comparison")
    instances = list(design.groupby("instance", sort=False))
    figure, axes = panels(len(instances), size=(4.6, 3.4))
    for panel, (instance, rows) in zip(axes, instances):
        fronts = {
            row.method: results.ranked_run(row.cell, 0.5).objectives for row in rows.itertuples()
        }
        draw_fronts(panel, "power", fronts, steps=True)
        panel.set_title(instance)
    note = "Each method's run of median hypervolume."
    if design.cell.duplicated().any():
        note += " Under this reading, the two forms of NSGA-II are the same."
    return Picture(figure, f"{note} {results.basis(design.cell)}")


def distribution(results: Results) -> Picture:
    design = select(results.design, grid="comparison", method=["MOEA/D", "NSGA-II"])
    shares = [
        pd.DataFrame(
            {
                "instance": instance,
                "whose": f"{method}'s front",
                "share": results.dominated_shares(*pair),
            }
        )
        for instance, rows in design.groupby("instance", sort=False)
        for method, pair in zip(rows.method, (rows.cell, rows.cell[::-1]))
    ]
    figure, (axes,) = panels(1, size=(6, 3.4))
    draw_runs(axes, pd.concat(shares), "instance", "share", hue="whose")
    axes.set_ylabel("Share that the other front dominates")
    return Picture(
        figure,
        f"A dot for each pair of runs behind Table 10; lower is better. {results.basis(design.cell)}",
    )
