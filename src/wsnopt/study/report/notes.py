"""What a reader must know of a user's table or figure to trust it."""

from collections.abc import Sequence

from wsnopt.solver.catalogue.entries import SCORED
from wsnopt.solver.catalogue.problems import PROBLEMS, has_one_objective
from wsnopt.study.analysis.results import Results
from wsnopt.study.analysis.scoring import HYPERVOLUME, IGD_PLUS, Indicator
from wsnopt.study.design.labels import Group

FEWEST_POINTS = 5  # Of a pooled front that IGD+ can be trusted on.
_BOXES = {
    "pooled": "the extremes of the pooled front",
    "all": "the extremes of all runs",
    "frozen": "fixed bounds that hold every layout of the instance",
}


def on_indicator(results: Results, groups: Sequence[Group], indicator: Indicator) -> str:
    if indicator == HYPERVOLUME:
        box = _BOXES.get(str(results.study.file.hv_box), "fixed bounds")
        frozen = [PROBLEMS[results.instance(group.control).problem].box for group in groups]
        if results.study.file.hv_box == "frozen" and not all(frozen):
            box = (
                f"{box}, or where there is none, {_BOXES['all']}" if any(frozen) else _BOXES["all"]
            )
        return f"Hypervolume is normalised by {box}, whose worst corner is the reference point."
    return _reference(results, groups) if indicator == IGD_PLUS else ""


def _reference(results: Results, groups: Sequence[Group]) -> str:
    kinds: dict[str, list[str]] = {}
    small = {}
    for group in groups:
        kind = results.of(group).values(group.control, "igd_reference")[0]
        kinds.setdefault(kind, []).append(group.instance)
        if (
            kind == "pooled"
            and (size := len(results.of(group).reference(group.instance_id))) < FEWEST_POINTS
        ):
            small[group.instance] = f"{size} on {group.instance}"
    fronts = [
        f"the {kind} front" + f" on {', '.join(dict.fromkeys(names))}" * (len(kinds) > 1)
        for kind, names in kinds.items()
    ]
    note = (
        f"IGD+ is measured against {', and '.join(fronts)}, and normalised by that front's range."
    )
    if small:
        note += f" That front has few points ({', '.join(small.values())}), so IGD+ is coarse."
    return note


def judged_on(results: Results, cell: str) -> str:
    return SCORED if results.study.file.judge == "scored" else results.cells[cell].settings.returns


def fairness(results: Results, groups: Sequence[Group]) -> str:
    groups = [each for each in groups if not has_one_objective(results.instance(each.control))]
    if not groups:
        return "Each run is judged on its best feasible layout."
    kinds = ({judged_on(results, cell) for cell in g.searched} for g in groups)
    if any(len(each) > 1 for each in kinds):
        return "Each run is judged on the set that its algorithm returns, and these are of unlike kinds."
    if results.study.file.judge == "scored":
        return "Each run is judged on the non-dominated set of all the feasible layouts that it scored."
    return "Each run is judged on the set that its algorithm returns."


def budgets(results: Results, groups: Sequence[Group]) -> str:
    for group in groups:
        cells = group.searched
        if len({results.cells[cell].settings.evaluations for cell in cells}) > 1:
            return "The budgets differ between algorithms."
    return ""
