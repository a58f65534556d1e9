"""Figures 1 to 6, and the distribution of the C-metric."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from wsnopt.pictures.plots import draw_fronts, draw_layout, label_field, retitle
from wsnopt.pictures.style import BLUE, COLOURS, MARKERS, ORANGE, panels
from wsnopt.solver.definitions import built_in
from wsnopt.solver.evaluation import GridEvaluator
from wsnopt.study.analysis.analytic import analytic_extremes
from wsnopt.study.analysis.indicators import attained, attainment_surface
from wsnopt.study.analysis.results import Results, select
from wsnopt.study.report.figures import Picture, draw_runs

_LIFETIMES = np.linspace(0.05, 0.95, 10)
_NAMES = {
    "Alg9": "Alg9: the paper's operators",
    "Alg1": "Alg1: plain, one-point crossover",
    "Alg3": "Alg3: plain, two-point crossover",
    "adaptive": "the adaptive crossover",
    "window": "the window crossover",
    "clustering": "the clustering crossover",
}


def _nin1_cell(results: Results) -> str:
    return select(results.design, grid="comparison", instance="nin1", algorithm="moead").cell.iloc[
        0
    ]


def figure1(results: Results) -> Picture:
    cell = _nin1_cell(results)
    run, instance = results.ranked_run(cell, 0.5), results.instance(cell)
    figure, (dense, front, spread) = panels(3, 3, (3.7, 3.8))
    for panel, index, title in ((dense, -1, "The dense end"), (spread, 0, "The spread end")):
        draw_layout(panel, instance, run.layouts[index])
        retitle(panel, title)
    draw_fronts(front, "power", {"The front": run.objectives}, steps=True)
    extremes = analytic_extremes(instance)  # type: ignore[arg-type]
    front.plot(*extremes.T, "kX", label="Analytic designs, XA (dense) and XB (spread)")
    edges = np.linspace(*front.get_xlim(), 4)
    for i, region in enumerate(("a: favours\nlifetime", "b: a\nbalance", "c: favours\ncoverage")):
        front.axvspan(*edges[i : i + 2], color="0.5", alpha=0.14 * (i % 2) + 0.03, lw=0)
        front.text(edges[i : i + 2].mean(), 1.2, region, ha="center", va="center", size=8.5)
    arrow: Any = {
        "textcoords": "axes fraction",
        "size": 8.5,
        "arrowprops": {"arrowstyle": "->", "color": "k"},
    }
    front.annotate("Dense end", run.objectives[-1], (0.36, 0.68), **arrow)
    front.annotate("Spread end", run.objectives[0], (0.68, 0.36), **arrow)
    front.set(title="The front between them", xlim=edges[[0, -1]], ylim=(-0.05, 1.33))
    front.set_yticks(np.linspace(0, 1, 6))
    front.grid(False)
    note = "MOEA/D's median run on nin1. The regions are thirds of the axis, as the paper gives no limits."
    return Picture(figure, f"{note} {results.basis([cell])}")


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
    instance, rng = built_in()["nin1"], np.random.default_rng(1)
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


def _coverage(results: Results, cell: str) -> NDArray:
    """The median over the runs of the most coverage with at least each of `_LIFETIMES`."""
    runs = [-attained(front[:, ::-1], 1e-9 - _LIFETIMES) for front in results.fronts(cell)]
    return np.median(np.maximum(runs, 0), axis=0)


def _against(results: Results, design: pd.DataFrame, by: str, proposed: str) -> Picture:
    """The variants' fronts over all settings, and how much more the proposed one covers."""
    figure, (whole, gaps) = panels(2, size=(4.6, 3.6))
    design = design.sort_values(by, key=lambda names: names != proposed, kind="stable")
    variants = dict(list(design.groupby(by, sort=False)))
    surfaces = {
        _NAMES[name]: -attainment_surface([f for cell in rows.cell for f in results.fronts(cell)])
        for name, rows in variants.items()
    }
    draw_fronts(whole, "power", surfaces, steps=True)
    for line, style in zip(whole.lines, ("-", "--", ":")):
        line.set(marker="", linestyle=style, linewidth=1.6)
    whole.set_title("(a) The typical fronts")
    own = {row.setting: _coverage(results, row.cell) for row in variants.pop(proposed).itertuples()}
    for i, rows in enumerate(variants.values(), 1):
        leads = [own[row.setting] - _coverage(results, row.cell) for row in rows.itertuples()]
        low, middle, high = 100 * np.percentile(leads, [25, 50, 75], axis=0)
        places = _LIFETIMES + 0.018 * (3 - 2 * i)
        gaps.barh(places, middle, 0.034, color=COLOURS[i], lw=0)
        gaps.hlines(places, low, high, color="0.15", lw=0.8)
    gaps.axvline(0, color="k", lw=0.8)
    gaps.set(
        title=f"(b) How much more {_NAMES[proposed].partition(':')[0]} covers",
        xlabel="Lead in coverage (% of the field)",
        ylabel="With at least this lifetime",
    )
    whole.set_ylim(gaps.set_ylim(0, 1.03))
    note = (
        "Over the paper's parameter settings. (a) has the 50% attainment surfaces. A bar in (b) is the "
        "median lead over the rival of its colour, and its line holds the middle half of the settings."
    )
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


def mutation_readings(results: Results) -> Picture:
    shown = [
        results,
        *(r for r in results.readings[1:] if r.study.reading.name == "mixed-mutation"),
    ]
    instances = select(results.design, grid="comparison").instance.unique()
    figure, axes = panels(len(instances), 4, (2.5, 2.3))
    for panel, instance in zip(axes, instances):
        lines = [("MOEA/D", "MOEA/D", results)]
        lines += [(f"NSGA-II, {each.study.reading.name}", "NSGA-II", each) for each in shown]
        surfaces = {
            label: each.surface(select(each.design, instance=instance, method=method).cell.iloc[0])
            for label, method, each in lines
        }
        for colour, style, (label, points) in zip(COLOURS, ("-", ":", "--"), surfaces.items()):
            steps = points[np.argsort(points[:, 0])].T
            panel.step(*steps, where="pre", color=colour, ls=style, lw=1.6, label=label)
        panel.set(title=instance, xlabel="Coverage", xlim=(0, None), ylim=(0, 1.03))
    axes[0].set_ylabel("Lifetime")
    note = (
        "Median attainment surfaces. MOEA/D is the same under both readings. Coverage is a share of "
        "the field, and lifetime of the longest."
    )
    return Picture(
        figure, f"{note} {results.basis(select(results.design, grid='comparison').cell)}"
    )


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
