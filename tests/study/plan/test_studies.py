import pyarrow.parquet as pq
import pytest
from commands import ROOT, plan_of

from wsnopt.errors import InputError
from wsnopt.solver.definitions import validated
from wsnopt.solver.settings import resolve
from wsnopt.study.design.study_file import Scale
from wsnopt.study.plan.forecast import forecast
from wsnopt.study.plan.grids import load_study
from wsnopt.study.plan.jobs import solve_jobs, solving_seconds


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("study", "cells", "runs"),
    [
        ("molina2011", 328, 9840),
        ("molina2008", 16, 480),
        ("konstantinidis2010", 122, 2440),
        ("njoya2016", 35, 847),
    ],
)
def test_the_papers_grids(study, cells, runs):
    paper = plan_of(studies=study, readings="first", fresh="none")
    assert (len(paper.store.cells), sum(len(file.seeds) for file in paper.store.pending())) == (
        cells,
        runs,
    )
    assert (
        len(plan_of(studies=study, scale="quick").store.cells)
        == cells
        > len(plan_of(studies=study, scale="smoke").store.cells)
    )


def test_molina2011_at_paper_scale():
    paper = plan_of(studies="molina2011", readings="first", fresh="none")
    assert {entry.settings.evaluations for entry in paper.store.cells.values()} == {1_000_000}
    assert (
        sum(entry.grid == "table3" for entry in paper.studies.first_readings["molina2011"].entries)
        == 264
    )
    assert "scale=check" in forecast(paper, 32)
    by_fives = plan_of(studies="molina2011", scales={"paper": {"block": 5}})
    assert "1,968 solve jobs" in forecast(by_fives, 32)


def test_jobs_are_few_and_none_is_long_by_the_archived_times():
    archived = plan_of(scale="archived", fresh="none", archived_too=["baselines"])
    seconds = {
        (cell, run["seed"]): run["seconds"]
        for cell in archived.store.cells
        for path in archived.store.stored(cell)
        for run in pq.ParquetFile(path).read(["seed", "seconds"]).to_pylist()
        if run["seed"] in archived.store.seeds[cell]
    }
    jobs = [
        sum(seconds[file.entry.cell, seed] for file in files for seed in file.seeds)
        for files in solve_jobs(plan_of(fresh="none"))
    ]
    assert sum(jobs) == pytest.approx(sum(seconds.values()))
    assert sum(jobs) / len(jobs) > 55 and max(jobs) < 330
    # The count grows with each reading: `first-pair` adds about 400 jobs.
    readings = {
        name for study in archived.studies.first_readings.values() for name in study.file.readings
    }
    without_benchmark = {"paper": {"readings": sorted(readings - {"first-pair"})}}
    fewer = plan_of(scales=without_benchmark)
    assert len(solve_jobs(fewer)) <= 1500


def test_job_minutes_sizes_the_jobs():
    seconds = sorted(map(solving_seconds, solve_jobs(plan_of(job_minutes=10))))
    assert 400 < seconds[len(seconds) // 2] and seconds[-1] < 610


def test_the_forecast_is_for_the_targets_alone():
    plan = plan_of(studies="molina2008")
    first = {file.path for file in solve_jobs(plan)[0]}
    assert "; 1 solve job to do, roughly" in forecast(plan, 2, first)
    assert "1 solve job" not in forecast(plan, 2)


def test_records_reuses_the_papers_cells_and_stays_out_of_them():
    studies = dict(plan_of().studies)
    records = studies.pop("records").cells
    del studies["baselines"]
    papers = {cell for study in studies.values() for cell in study.cells}
    assert all(
        (cell in papers) != (entry.settings.algorithm in ("anneal", "construct"))
        for cell, entry in records.items()
    )


@pytest.mark.parametrize(
    ("side", "sensing", "comm", "measured"),
    [(750, 30, 30, 77), (2000, 30, 30, 833), (1000, 15, 60, 3651), (8000, 150, 150, 11_809)],
)
def test_runtime_estimates_follow_recorded_times(side, sensing, comm, measured):
    """`measured` is µs for each of 600 evaluations of PAES, on an AMD Zen 2."""
    values = {"width": side, "height": side, "sensing_radius": sensing, "comm_radius": comm}
    settings = resolve(validated({"problem": "area", **values}, ""), "paes", {}, 600)
    assert 0.7 < settings.seconds / 600e-6 / measured < 2


def test_extending_the_archive_solves_only_what_it_lacks():
    assert plan_of(extend=True).store.pending() == []
    assert sum(len(file.seeds) for file in plan_of(studies="molina2008").store.pending()) == 1600


@pytest.mark.parametrize(
    ("config", "message"),
    [
        ({"scale": "quik"}, "did you mean 'quick'"),
        ({"studies": "molina2012"}, "did you mean 'molina2011'"),
        ({"studies": "none.yaml"}, "none.yaml: No such file"),
        ({"seeds": 0}, "seeds: should be greater than or equal to 1"),
        ({"scales": {"paper": {"study_budgets": {"molina2101": 1}}}}, "did you mean 'molina2011'"),
        ({"scales": {"paper": {"blocks": 1}}}, "did you mean 'block'"),
    ],
)
def test_bad_config(config, message):
    with pytest.raises(InputError, match=message):
        plan_of(**config)


@pytest.mark.parametrize(
    ("block", "rest", "message"),
    [
        ("mutaton: random", "", "grid g: unknown factor 'mutaton'; did you mean 'mutation'"),
        ("pc: [0.5, 1.5]", "", "pc: should be less than or equal to 1, not 1.5"),
        ("pc: .nan", "", "pc: should be"),
        ("pc: []", "", "pc: the list is empty"),
        ("pc: 0.1, pc: 0.2", "", "line 1: 'pc' is set twice"),
        ("crossover: window", "", "unknown crossover for nsga2 on area: 'window'"),
        ("kappa: 1", "", "'kappa' does not apply to nsga2 on area"),
        ("evaluations: 5", "", "less than the population"),
        ("pc: 0.1", "seed: 3", "did you mean 'seeds'"),
        ("pc: 0.1", "tables: {table1: x}", "unknown table 'table1'"),
        ("pc: 0.1", "hv_box: [[1, 1], [1, 5]]", "hv_box: the best corner must be better"),
        ("pc: 0.1", "smoke: {algoritm: [nsga2]}", "smoke: .* did you mean 'algorithm'"),
        ("pc: 0.1", "smoke: {algorithm: [nsga]}", "smoke: .* did you mean 'nsga2'"),
        ("v: B", "presets: {v: {A: {pc: 1}}}", "unknown v 'B'"),
        (f"pm: {list(range(200))}, population: {list(range(200))}", "", "over the limit of 20,000"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_studies(tmp_path, block, rest, message):
    path = tmp_path / "study.yaml"
    path.write_text(f"grids: {{g: [{{instance: area-250, algorithm: nsga2, {block}}}]}}\n{rest}")
    with pytest.raises(InputError, match=message):
        load_study(path, Scale())


def test_an_instances_name_never_reaches_a_path(tmp_path):
    (tmp_path / "a b.yaml").write_text(
        (ROOT / "examples/yard.yaml").read_text() + "name: '../$(x) {y}; é'"
    )
    (tmp_path / "study.yaml").write_text("grids: {g: [{instance: a b.yaml, algorithm: paes}]}")
    (cell,) = load_study(tmp_path / "study.yaml", Scale())[0].cells
    assert (
        cell.startswith("x-y-")
        and cell.count("/") == 1
        and cell.replace("/", "").replace("-", "").replace("_", "").isalnum()
    )
