"""The `wsnopt` command. Heavy imports wait for the command that needs them."""

import json
import logging
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from wsnopt import __version__
from wsnopt.errors import InputError
from wsnopt.files import outputs
from wsnopt.instances import OBJECTIVES, load_instance, target_files

app = typer.Typer(
    help="Place wireless sensors.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

InstanceName = Annotated[
    str, typer.Argument(help="A built-in instance, such as area-250, or a YAML file.")
]
Out = Annotated[Path, typer.Option(help="The folder for the results.")]
Force = Annotated[bool, typer.Option("--force", help="Replace earlier results.")]
Columns = Annotated[
    str | None, typer.Option(help="The coordinate columns, by name or number from 1: A,B.")
]
Decimal = Annotated[
    str | None, typer.Option(help="The decimal mark, where it is unclear: point or comma.")
]
ArchivePath = Annotated[
    Path | None, typer.Option(help="The archived runs [default: results/archived/runs].")
]


@app.callback(invoke_without_command=True)
def _version(
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    if version:
        print(__version__)


@app.command()
def evaluate(
    instance: InstanceName,
    layout: Annotated[Path, typer.Argument(help="A file with the x and y of each node.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
    draw: Annotated[
        Path | None, typer.Option(help="Draw the layout to this .png, .pdf or .svg.")
    ] = None,
    force: Force = False,
    columns: Columns = None,
    decimal: Decimal = None,
) -> None:
    """Score a layout."""
    from wsnopt.evaluation import Evaluator, node_limit
    from wsnopt.files.points import read_layout

    if draw and draw.suffix not in (".png", ".pdf", ".svg"):
        raise InputError(f"--draw: {draw} must end in .png, .pdf or .svg")
    if draw and draw.exists() and not force:
        raise InputError(f"{draw} exists; choose another name, or add --force to replace it")
    site = load_instance(instance)
    nodes = read_layout(layout, site.corner, node_limit(site), columns, decimal)
    score = Evaluator(site)(nodes)
    if draw:
        from wsnopt.presentation.single import save_layout

        save_layout(site, nodes, draw)
    lines = (
        f"{name}: {f'{value:.10g}' if isinstance(value, float) else json.dumps(value)}"
        for name, value in score.items()
    )
    print(json.dumps(score) if as_json else "\n".join(lines))


@app.command()
def solve(
    instance: InstanceName,
    algorithm: Annotated[
        str,
        typer.Option(
            help="nsga2, spea2, paes, mocell, moea, ibea-eps, ibea-hd, smsemoa, moead, anneal or exact."
        ),
    ],
    out: Out,
    evaluations: Annotated[
        int | None, typer.Option(help="The budget [default: the paper's].")
    ] = None,
    seed: int = 1,
    factors: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="KEY=VALUE", help="Set a factor, such as paco=false."),
    ] = None,
    force: Force = False,
) -> None:
    """Search for a front of layouts."""
    from wsnopt.api import distinct_run
    from wsnopt.settings import resolve

    given: dict[str, str] = {}
    for pair in factors or []:
        key, equals, value = map(str.strip, pair.partition("="))
        if not equals or key in given:
            raise InputError(
                f"--set {pair}: {f'{key} is set twice' if equals else 'expected KEY=VALUE'}"
            )
        given[key] = value
    settings = resolve(load_instance(instance), algorithm, given, evaluations)
    outputs.claim(out, force, target_files(instance))
    with _progress_bar(algorithm, settings.evaluations) as progress:
        run = distinct_run(settings, seed, progress)
    from wsnopt.presentation.single import write_run

    with outputs.staged(out, force) as folder:
        write_run(folder, settings, run)
    spent = f"{run.evaluations:,} evaluations, {run.seconds:.1f} s"
    if not run.layouts:
        print(
            f"No feasible layout was found ({spent}). The nearest left {run.shortfall:,} points "
            "uncovered; try more --evaluations, or --algorithm anneal."
        )
        return
    names = OBJECTIVES[settings.instance.problem]
    first, last = (
        ", ".join(f"{n} {v:.6g}" for n, v in zip(names, run.objectives[i])) for i in (0, -1)
    )
    print(f"{len(run.layouts)} layouts, from ({first}) to ({last}); {spent}. Written to {out}")


@contextmanager
def _progress_bar(title: str, total: int) -> Iterator[Callable[[int], None]]:
    from rich.console import Console
    from rich.progress import Progress

    with Progress(
        console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty()
    ) as bar:
        task = bar.add_task("Compiling (first use only)", total=None)
        yield lambda spent: bar.update(task, description=title, completed=spent, total=total)


@app.command()
def cover(
    points: Annotated[Path, typer.Argument(help="A file with the points to cover.")],
    radius: Annotated[float, typer.Option(help="The sensing radius, in metres.")],
    out: Out,
    time_limit: Annotated[
        float, typer.Option(help="Seconds, after which the best found is given.")
    ] = 60,
    latlon: Annotated[
        bool, typer.Option("--latlon", help="The columns are latitude, then longitude.")
    ] = False,
    force: Force = False,
    columns: Columns = None,
    decimal: Decimal = None,
) -> None:
    """Find the fewest sensors that cover a set of points."""
    from wsnopt.covering import plane
    from wsnopt.files.points import read_points, without_repeats

    outputs.claim(out, force, [points])
    read = read_points(points, columns, decimal, latlon)
    try:
        found = plane.cover(
            without_repeats(read.coordinates, points), radius, time_limit, read.geographic
        )
    except InputError as error:
        raise InputError(f"{points}: {error}") from None
    from wsnopt.presentation.single import write_cover

    summary = {
        "points": str(points),
        "radius": radius,
        "time_limit": time_limit,
        "geographic": read.geographic,
    }
    with outputs.staged(out, force) as folder:
        write_cover(folder, found, radius, read.geographic, summary)
    proof = (
        "proven optimal"
        if found.optimal
        else f"the best found; the lower bound is {found.lower_bound}"
    )
    print(
        f"{found.sensors} sensors cover all {len(found.points)} points: {proof}. Written to {out}"
    )
    if not all(found.proven):
        print(
            f"{sum(found.proven)} of the front's {len(found.proven)} points are proven; front.csv says which."
        )


@app.command()
def compare(
    instance: InstanceName,
    layouts: Annotated[
        Path, typer.Argument(help="A folder with a subfolder of layouts for each run.")
    ],
    out: Annotated[
        Path | None, typer.Option(help="A folder for the ranking, tests and a plot.")
    ] = None,
    archive: ArchivePath = None,
    force: Force = False,
    columns: Columns = None,
    decimal: Decimal = None,
) -> None:
    """Score your own runs' layouts, and rank them against the archived baselines."""
    from wsnopt.analysis import compare as comparison
    from wsnopt.experiment.archive import find_archive
    from wsnopt.presentation.comparison import ranking_text, write_comparison

    if out:
        outputs.claim(out, force)
    site = load_instance(instance)
    runs = {comparison.YOURS: comparison.read_foreign_runs(site, layouts, columns, decimal)}
    baselines, outdated = comparison.baselines(site, find_archive(archive))
    runs |= baselines
    ranking, tests = comparison.rank(site, runs)
    if out:
        with outputs.staged(out, force) as folder:
            write_comparison(folder, site, runs, ranking, tests, outdated)
    print(ranking_text(site, ranking, outdated))


@app.command("archive")
def add_to_archive(
    runs: Annotated[Path, typer.Argument(help="Finished runs.")] = Path("results/paper/runs"),
    archive: ArchivePath = None,
) -> None:
    """Add finished runs to the archive, which keeps each cell's newest revision."""
    from wsnopt.experiment.archive import RUNS, add_runs
    from wsnopt.experiment.best import export_records

    print(f"Added {add_runs(runs, archive or RUNS):,} runs to {archive or RUNS}")
    export_records(archive or RUNS)


@app.command()
def verify(
    archive: ArchivePath = None,
    replays: Annotated[int, typer.Option(min=0, help="How many runs to solve again.")] = 10,
    seed: Annotated[int, typer.Option(min=0, help="Chooses the sample.")] = 1,
    longest: Annotated[
        float, typer.Option(help="Sample only runs that took at most these seconds.")
    ] = 10,
) -> None:
    """Score every archived layout again, and replay a sample of runs from their seeds."""
    from wsnopt.experiment.archive import find_archive, outdated_runs, replay, rescore

    folder, sound = find_archive(archive), True
    for what, checks in (
        ("layouts scored", rescore(folder)),
        ("runs solved", replay(folder, replays, seed, longest)),
    ):
        outcomes = list(checks)
        faults = [fault for fault in outcomes if fault]
        print(*faults, f"{len(outcomes):,} {what} again: {len(faults)} differ", sep="\n")
        sound &= not faults
    if outdated := outdated_runs(folder):
        print(f"{outdated:,} runs cannot be replayed: an older revision of the solver made them")
    raise typer.Exit(0 if sound else 1)


def main() -> None:
    notes = logging.StreamHandler()
    notes.setFormatter(logging.Formatter("note: %(message)s"))
    logging.getLogger("wsnopt").addHandler(notes)
    try:
        app()
    except (InputError, OSError) as error:
        print(f"wsnopt: {error}", file=sys.stderr)
        sys.exit(2)
