"""Whatever a user's code does, one seed gives one result, or the job stops with the cause."""

import json
import os
import sys
import textwrap

import pytest
from commands import ROOT, call, plan_of

import wsnopt
from wsnopt.study.runs.archive import open_run_file
from wsnopt.study.workflow.rule_params import solve_arguments

JOB = [sys.executable, ROOT / "workflow/scripts/solver.py", "solve"]


class Study:
    def __init__(self, folder, monkeypatch):
        self.folder = folder
        monkeypatch.chdir(folder)

    def write(self, code, **levels):
        (self.folder / "mine.py").write_text(textwrap.dedent(code))
        block = {"instance": "s1-25", "algorithm": "mine.py:search", "evaluations": 60, **levels}
        (self.folder / "s.yaml").write_text(json.dumps({"seeds": 2, "grids": {"g": [block]}}))

    def pending(self):
        return plan_of(studies="s.yaml").store.pending()

    def solve(self, status=0, name=None):
        """The job's output if it fails, and else each seed's front."""
        (file,) = self.pending()
        path = file.path.with_name(name or file.path.name)
        output = call(*JOB, path, stdin=solve_arguments([file])[0], status=status, cwd=self.folder)
        return output if status else [run.objectives.tolist() for run in open_run_file(path).runs]

    def second_seed_alone_and_after_the_first(self):
        (alone,) = self.solve(name="seeds-2-2.parquet")
        call("rm", "-r", self.folder / "results")
        first, second = self.solve()
        assert first != second
        return alone, second


@pytest.fixture
def study(tmp_path, monkeypatch):
    return Study(tmp_path, monkeypatch)


@pytest.mark.parametrize(
    ("top", "draw"),
    [
        ("draw = numba.njit(lambda n: np.random.random(n) * random.random())", "draw(task.size)"),
        ("", "np.random.default_rng().random(task.size)"),
        ("start = np.random.random(50)", "start"),
        ("import state.calls", "rng.random(task.size) / state.calls.count()"),
        ("", "rng.random(task.size) / (sizes.append(1) or len(sizes))"),
    ],
    ids=["njit", "unseeded generator", "at import", "package state", "list level"],
)
def test_a_seed_has_one_result(study, top, draw):
    (study.folder / "state").mkdir()
    (study.folder / "state/__init__.py").touch()
    (study.folder / "state/calls.py").write_text(
        "import itertools\ncount = itertools.count(1).__next__"
    )
    code = f"import numba, random, numpy as np\n{top}\ndef search(task, rng, sizes=None):\n"
    study.write(f"{code}    for _ in range(3): task(task.upper * {draw})", sizes=[[1]])
    alone, after = study.second_seed_alone_and_after_the_first()
    assert alone == after


def test_an_edit_to_a_helper_on_the_path_is_noticed(study):
    (study.folder / "lib").mkdir()
    (study.folder / "lib/helper.py").write_text("SHARE = 0.5")
    study.write("""
        import sys; sys.path.append("lib")
        import helper
        def search(task, rng): task(task.upper * rng.random(task.size) * helper.SHARE)
    """)
    before = study.solve()
    assert not study.pending()
    (study.folder / "lib/helper.py").write_text("SHARE = 1")
    assert study.solve() != before and not study.pending()
    assert len(list(study.folder.glob("results/paper/superseded/**/*.parquet"))) == 1


@pytest.mark.parametrize(
    ("code", "message"),
    [
        (
            """
            import multiprocessing
            def search(task, rng):
                task(task.upper)
                answers = multiprocessing.Queue()
                fork = multiprocessing.get_context("fork")
                fork.Process(target=lambda: answers.put(task(task.lower))).start()
                answers.get()
            """,
            "it cannot go to another process",
        ),
        ("import sys\nsys.exit(0)\ndef search(task, rng): pass", "mine.py, line 2 called exit"),
        ("import os\ndef search(task, rng): os._exit(0)", "ended its process with status 0"),
        (
            """
            def search(task, rng):
                while True:
                    try: task(task.upper + 1)
                    except: pass
            """,
            "must be a number from 0 to",
        ),
    ],
    ids=["fork", "exit", "hard exit", "swallowed error"],
)
def test_what_cannot_be_run_is_refused(study, code, message):
    study.write(code)
    assert message in study.solve(status=1).splitlines()[-1]
    assert not list(study.folder.rglob("*.parquet"))


STUBBORN = """
    import os
    def search(task, rng):
        os.chdir("/")
        while True:
            try: task(task.upper * rng.random(task.size))
            except: continue
"""


def test_a_bare_except_and_chdir_harm_neither_a_job_nor_a_caller(study):
    study.write(STUBBORN)
    first, _ = study.solve()
    run = wsnopt.solve("s1-25", "mine.py:search", 60)
    assert run.objectives.tolist() == first and run.evaluations == 60
    assert os.getcwd() == str(study.folder) and sys.gettrace() is None
