"""The check scale passes on the committed results, and names whatever is altered or gone."""

import dataclasses
import hashlib
import os
import shutil

import pytest
from commands import ROOT, call, checkout, workflow
from PIL import Image

from wsnopt.study.runs.archive import open_run_file
from wsnopt.study.runs.runfile import write_runs

NARROW = {"studies": "molina2008", "sample": 1}
RUNS, COMMITTED, MADE = "results/archived/runs", "paper_figures/archived", "paper_figures/check"


def check(folder, *options, status, **config):
    return call(*workflow(folder, *options, scale="check", **config), status=status, cwd=folder)


def replace(path, old, new):
    assert old.encode() in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old.encode(), new.encode(), 1))


def alter_run(folder):
    """The file keeps its date."""
    path = folder / RUNS / "load-500/ibea-hd_n100000/seeds-1-30.parquet"
    block, before = open_run_file(path), path.stat()
    block.runs[6] = dataclasses.replace(block.runs[6], objectives=block.runs[6].objectives + 1)
    write_runs(path, block.settings, block.runs, block.made_by)
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def alter_picture(path):
    picture = Image.open(path).convert("RGB")
    picture.putpixel((200, 200), (1, 2, 3))
    picture.save(path)


def forge_checksums(folder):
    """So that only making a result again can show that it was altered."""
    path = folder / COMMITTED / "checksums.txt"
    first, *lines = path.read_text().splitlines()
    names = [line[66:] for line in lines]
    sums = [f"{hashlib.sha256((folder / name).read_bytes()).hexdigest()}  {name}" for name in names]
    path.write_text("\n".join([first, *sums, ""]))


@pytest.fixture(scope="module")
def passed(tmp_path_factory):
    folder = checkout(tmp_path_factory.mktemp("check") / "a {copy} of {it}")
    (folder / "matplotlibrc").write_text("savefig.transparent: True\naxes.xmargin: 0.2\n")
    output = check(folder, status=0, **NARROW)
    assert output.endswith("not that the papers' do.\n\nPASS\n")
    return folder


@pytest.fixture
def folder(passed, tmp_path):
    return shutil.copytree(passed, tmp_path / "{copy}", symlinks=True)


def test_a_pass_is_shown_and_touches_nothing_committed(passed):
    page = (passed / MADE / "report.html").read_text()
    assert "Check: PASS.</b> PASS means" in page.partition("The primary claims")[0]
    assert "4 pictures drawn again" in page and "The pictures were not compared" not in page
    call("diff", "-rq", ROOT / COMMITTED, passed / COMMITTED)
    check(passed, "-n", status=0, **NARROW)
    assert "\nPASS\n" in (passed / MADE / "check.md").read_text()


def test_a_second_check_names_all_that_was_altered(folder):
    alter_run(folder)
    alter_picture(folder / COMMITTED / "molina2008/figure2.png")
    replace(folder / COMMITTED / "molina2008/figure3.txt", "Each", "Any")
    forge_checksums(folder)
    plainly = {
        f"{COMMITTED}/molina2008/figure1.pdf": ("/Pages", "/Pagez"),
        "config/published/molina2011-table3.csv": ("0.031", "0.032"),
        "results/archived/best/area-250/layouts/layout-001.csv": ("1", "2"),
    }
    for name, (old, new) in plainly.items():
        replace(folder / name, old, new)
    output = check(folder, "--rerun-triggers", "mtime", status=1, **NARROW)
    assert (
        output.endswith("\nFAIL\n") and "Check: FAIL" in (folder / MADE / "report.html").read_text()
    )
    assert "load-500/ibea-hd_n100000, seed 7" in output and "table2.csv, row" in output
    assert "figure2.png: drawn again, it differs" in output
    assert all(f"{name} is not the file that was committed" in output for name in plainly)


@pytest.mark.parametrize(
    ("gone", "named"),
    [
        (
            f"{RUNS}/load-500/moea_repeats-true_roulette-reciprocal_n100000",
            "the archive has no runs",
        ),
        (f"{RUNS}/load-500/ibea-hd_n100000/seeds-1-30.parquet", "30 of its runs are gone"),
        (f"{COMMITTED}/runs.csv", "runs.csv is missing"),
    ],
    ids=["reading", "file", "ledger"],
)
def test_what_is_gone_fails_it(folder, gone, named):
    call("rm", "-r", folder / gone)
    output = check(folder, status=2, **NARROW)
    assert named in output and output.endswith("\nFAIL\n")
    assert (folder / MADE / "check.md").read_text().endswith("\nFAIL\n")
    assert not (folder / MADE / "report.html").exists()


def test_no_pass_outlives_a_workflow_that_cannot_even_be_read(folder):
    (folder / "src/wsnopt/study/plan/plan.py").write_text("raise SystemError")
    check(folder, status=1, **NARROW)
    assert not [path for path in (folder / MADE).glob("[!.]*.*") if "PASS" in path.read_text()]


@pytest.mark.slow
def test_pictures_of_other_libraries_are_not_compared_and_it_says_so(folder):
    replace(folder / COMMITTED / "checksums.txt", "matplotlib ", "matplotlib 0.")
    assert "The pictures were not compared" in check(folder, status=0, **NARROW)


@pytest.mark.slow
def test_the_whole_check_makes_each_kind_of_result_again(folder):
    replace(folder / "README.md", "search, needs 170", "search, needs 169")
    replace(folder / "results/archived/best/area-250/layouts/layout-001.csv", "1", "2")
    replace(folder / COMMITTED / "molina2008/figure3.txt", "Each", "Any")
    replace(folder / "config/published/molina2011-table3.csv", "0.591", "0.691")
    alter_picture(folder / COMMITTED / "verdicts/overview.png")
    # The clustering crossover now drops the earlier of two locations a little more often.
    replace(
        folder / "src/wsnopt/solver/problems/power/operators.py",
        "j if rng.random() < 0.5",
        "j if rng.random() < 0.6",
    )
    forge_checksums(folder)
    output = check(folder, status=1)
    for named in (
        "README.md should say: best layout has",
        "layout-001.csv, row",
        "figure3.txt, line 1",
        "fitted.csv, row",
        "overview.png: drawn again",
        "solving it again gives another front",
    ):
        assert named in output


def test_a_checkout_that_converts_line_ends_gets_the_committed_bytes(tmp_path):
    names = [".gitattributes", "run", "config/config.yaml"]
    for name in names:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        shutil.copy(ROOT / name, tmp_path / name)
    call("git", "init", "-q", cwd=tmp_path)
    call("git", "add", ".", cwd=tmp_path)
    call("git", "-c", "core.autocrlf=true", "checkout-index", "-a", "--prefix=out/", cwd=tmp_path)
    assert all(
        (tmp_path / "out" / name).read_bytes() == (ROOT / name).read_bytes() for name in names
    )
