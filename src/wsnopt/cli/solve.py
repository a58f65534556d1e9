"""`wsnopt solve`."""

import dataclasses
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated, Any

import typer

from wsnopt.cli.options import Force, InstanceName, Out
from wsnopt.errors import InputError, plural
from wsnopt.sites.files import out_folder
from wsnopt.sites.files.account import passed_over
from wsnopt.sites.instance_files import load_instance, named_files
from wsnopt.solver.catalogue.algorithms import ALGORITHMS
from wsnopt.solver.catalogue.operators import keywords, operators_in
from wsnopt.solver.catalogue.own import own_of
from wsnopt.solver.catalogue.problems import PROBLEMS, objectives_of
from wsnopt.solver.instances import MAX_NODES, FieldInstance, Instance


def solve(
    instance: InstanceName,
    algorithm: Annotated[
        str,
        typer.Option(help=f"One of {', '.join(ALGORITHMS)}; or FILE.py:FUNCTION."),
    ],
    out: Out,
    evaluations: Annotated[
        int | None, typer.Option(help="The budget [default: the paper's].")
    ] = None,
    seed: int = 1,
    factors: Annotated[
        list[str] | None,
        typer.Option(
            "--set",
            metavar="KEY=VALUE",
            help="Set a factor, such as paco=false or mutation=FILE.py:FUNCTION.",
        ),
    ] = None,
    force: Force = False,
) -> None:
    """Search for a front of layouts."""
    from wsnopt.own.running import distinct_run
    from wsnopt.solver.settings import resolve

    own = own_of(algorithm)
    given: dict[str, Any] = {}
    for pair in factors or []:
        key, equals, value = map(str.strip, pair.partition("="))
        if not equals or key in given:
            raise InputError(
                f"--set {pair}: {f'{key} is set twice' if equals else 'expected KEY=VALUE'}"
            )
        given[key] = value
    takers = dict.fromkeys(given, own) if own else keywords(operators_in(given))
    given |= {key: each.parsed(key, given[key]) for key, each in takers.items() if key in given}
    settings = resolve(load_instance(instance), own or algorithm, given, evaluations)
    out_folder.claim(out, force, out_folder.SOLVE, named_files(instance))
    with _progress_bar(algorithm, settings.evaluations) as progress:
        run = distinct_run(settings, seed, progress)
    from wsnopt.sites.solve_results import write_run

    with out_folder.staged(out, force) as folder:
        write_run(folder, settings, run)
    spent = f"{run.evaluations:,} evaluations, {run.seconds:.1f} s"
    if not run.layouts:
        problem = PROBLEMS[settings.instance.problem]
        other = ", or --algorithm anneal" if problem.annealer and algorithm != "anneal" else ""
        advice = _more_slots(settings.instance) or f"try more --evaluations{other}"
        left = problem.shortfall.format(run.violation or run.shortfall)
        where = f", and is in {out / out_folder.INFEASIBLE}" * (run.nearest is not None)
        print(
            f"No feasible layout was found ({spent}). The nearest left {left}{where}; {advice}.{passed_over()}"
        )
        return
    names = objectives_of(settings.instance)
    first, last = (
        ", ".join(f"{n} {v:.6g}" for n, v in zip(names, run.objectives[i])) for i in (0, -1)
    )
    found = f"{len(run.layouts)} {plural('layout', len(run.layouts))}"
    ends = f"with {first}" if len(names) == 1 else f"from ({first}) to ({last})"
    print(f"{found}, {ends}; {spent}.{passed_over()} Written to {out}")


def _more_slots(instance: Instance) -> str | None:
    """Advice for a field that was given room for fewer nodes than is usual."""
    if isinstance(instance, FieldInstance) and instance.slots:
        usual = min(dataclasses.replace(instance, slots=None).capacity, MAX_NODES)
        if instance.slots < usual:
            return f"{instance.slots:,} slots may be too few, so try slots: {usual}"
    return None


@contextmanager
def _progress_bar(title: str, total: int) -> Iterator[Callable[[int], None]]:
    from rich.console import Console
    from rich.progress import Progress

    with Progress(
        console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty()
    ) as bar:
        task = bar.add_task("Compiling (first use only)", total=None)
        yield lambda spent: bar.update(task, description=title, completed=spent, total=total)
