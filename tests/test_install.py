"""Other environments: recipes, a wheel, other CPUs, and crowded or unwritable caches."""

import os
import re
import shutil
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import yaml
from commands import ROOT, call, checkout, workflow
from packaging.requirements import Requirement

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())
SMALL = ("wsnopt", "evaluate", "s1-25", ROOT / "tests/cases/split.csv")


def test_conda_environment_is_in_step():
    listed = yaml.safe_load((ROOT / "envs/wsnopt.yaml").read_text())["dependencies"]
    by_pip = ("moocore", "pymoo", "scikit-posthocs", "typst", "webencodings")
    wanted = {each for each in PROJECT["project"]["dependencies"] if not each.startswith(by_pip)}
    assert wanted <= {each.replace("-base", "") for each in listed}
    pins = (ROOT / "envs/wsnopt.linux-64.pin.txt").read_text()
    pinned = dict(re.findall(r"/conda-forge/[^/]+/(.+)-([^-]+)-[^-]+#", pins))
    for requirement in map(Requirement, listed):
        assert pinned[requirement.name] in requirement.specifier
    for name in by_pip:
        locked = re.search(rf'name = "{name}"\nversion = "(.*)"', (ROOT / "uv.lock").read_text())[1]
        assert f"{name}=={locked}" in (ROOT / "envs/wsnopt.post-deploy.sh").read_text()


def test_container_and_lock_file_are_in_step():
    recipe = (ROOT / "envs/Containerfile").read_text()
    assert f"FROM python:{PROJECT['project']['requires-python'].lstrip('>=')}-slim" in recipe
    assert "RUN ./run " in recipe
    call("uv", "lock", "--check", "--offline")


@pytest.mark.slow
def test_seeded_results_are_equal_on_a_generic_cpu():
    script = (
        "import wsnopt\nfrom wsnopt.solver.compiled.jit import cache_folder\nprint(cache_folder())\n"
        "for case in ('area-250', 'paes', 20_000), ('s1-50', 'nsga2', 5_000):\n"
        "    run = wsnopt.solve(*case); print(run.objectives.tolist(), run.layouts[0].tolist())"
    )
    own, generic = (
        call(sys.executable, "-c", script, **env).splitlines()
        for env in ({}, {"NUMBA_CPU_NAME": "generic"})
    )
    assert own[0] != generic[0] and own[1:] == generic[1:]


def test_many_jobs_can_fill_one_cache_and_a_damaged_one_is_rebuilt(tmp_path):
    with ThreadPoolExecutor(2) as jobs:
        (output,) = set(jobs.map(lambda _: call(*SMALL, WSNOPT_CACHE=tmp_path), range(2)))
    for pattern in ("*.nbc", "*.nbi"):
        (path,) = tmp_path.rglob(pattern)
        size = path.stat().st_size
        path.write_bytes(path.read_bytes()[: size // 2])
        assert call(*SMALL, WSNOPT_CACHE=tmp_path) == output
        assert path.stat().st_size > 0.9 * size
    (path,) = tmp_path.rglob("*.nbc")
    whole = path.read_bytes()
    start = whole.index(b"\x7fELF" if sys.platform == "linux" else b"\xcf\xfa\xed\xfe") + 64
    path.write_bytes(damaged := whole[:start] + bytes(4096) + whole[start + 4096 :])
    assert call(*SMALL, WSNOPT_CACHE=tmp_path) == output and path.read_bytes() != damaged


def test_it_works_where_no_cache_can_be_written(tmp_path):
    (tmp_path / "file").touch()
    assert "uncovered: " in call(*SMALL, WSNOPT_CACHE=tmp_path / "file", TMPDIR=tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["file"]
    # No file may grow, as on a full disk.
    full = ("sh", "-c", 'ulimit -f 0; exec "$@"', "sh", *SMALL)
    assert "uncovered: " in call(*full, WSNOPT_CACHE=tmp_path / "full")


def test_run_says_what_to_install_on_a_bare_python(tmp_path):
    for name in ("run", "pyproject.toml", "uv.lock"):
        shutil.copy(ROOT / name, tmp_path)
    for version in ("3", "3.11", "3.12", "3.13"):
        path = stand_in(tmp_path, f"python{version}", "exit 1")
    output = call(tmp_path / "run", "true", status=2, PATH=path)
    assert "apt install python3-venv" in output


def stand_in(folder, name, script):
    (folder / "bin").mkdir(exist_ok=True)
    (folder / "bin" / name).write_text(f"#!/bin/sh\n{script}\n")
    (folder / "bin" / name).chmod(0o755)
    return f"{folder / 'bin'}:{os.environ['PATH']}"


def test_run_refuses_a_glibc_that_the_wheels_cannot_use(tmp_path):
    for name in ("run", "pyproject.toml", "uv.lock"):
        shutil.copy(ROOT / name, tmp_path)
    path = stand_in(tmp_path, "getconf", "echo glibc 2.17")
    assert "needs glibc 2.28" in call(tmp_path / "run", "true", status=2, PATH=path)


@pytest.mark.slow
def test_run_on_an_old_shared_login_node(tmp_path):
    """Its python3 is too old, a module sets PYTHONPATH, home is read-only, and memory is capped."""
    folder = checkout(tmp_path / "checkout")
    for name in ("run", "pyproject.toml", "uv.lock", "LICENSE"):
        shutil.copy(ROOT / name, folder)
    stand_in(tmp_path, "python3", "exit 1")
    real = Path(sys.executable).resolve()
    path = stand_in(tmp_path, f"python3.{sys.version_info.minor}", f'exec {real} "$@"')
    (tmp_path / "numpy.py").write_text("raise ImportError('built for another Python')")
    # Root can write anywhere, but not below a file.
    node = {"PATH": path, "PYTHONPATH": tmp_path, "HOME": tmp_path / "numpy.py"}
    node |= {"XDG_CACHE_HOME": "", "XDG_CONFIG_HOME": ""}
    capped = ["sh", "-c", 'ulimit -v 4000000; exec ./run "$@"', "sh"]
    command = [*capped, *workflow(".", scale="smoke", studies="njoya2016")]
    output = call(*command, cwd=folder, **node)
    assert "done. The report is" in output and "Traceback" not in output
    next(folder.glob(".venv/lib/*/site-packages/numpy/version.py")).unlink()
    (folder / ".tools/bin/uv").unlink()
    assert "setting it up again" in call(
        *capped, "python", "-c", "import numpy", cwd=folder, **node
    )
    assert call(*capped, "true", cwd=folder, **node) == ""


def test_run_names_a_checkout_that_is_read_only(tmp_path):
    for name in ("run", "pyproject.toml", "uv.lock"):
        shutil.copy(ROOT / name, tmp_path)
    # Root can write anywhere, so it is `mkdir` that says no.
    path = stand_in(tmp_path, "mkdir", "exit 1")
    assert "is read-only; copy it" in call(tmp_path / "run", "true", status=2, PATH=path)


def test_run_needs_no_tool_of_gnu(tmp_path):
    for name in ("getconf", "find", "ls", "xargs"):
        path = stand_in(tmp_path, name, f"echo {name} was called; exit 1")
    assert call(ROOT / "run", "true", PATH=path) == ""
