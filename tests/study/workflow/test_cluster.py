"""What goes wrong on a real cluster, on a throw-away Slurm. No disturbance may change a table."""

import contextlib
import os
import shutil
import signal
import subprocess
import time

import pytest
from commands import ROOT, call, stamps, start, wait_for

pytestmark = pytest.mark.slow
needs_slurm = pytest.mark.skipif(
    os.geteuid() != 0 or not shutil.which("slurmdbd", path=f"{os.environ['PATH']}:/usr/sbin"),
    reason="needs root and Debian's slurmctld, slurmd, slurmdbd, slurm-client, mariadb-server, munge "
    "and iproute2",
)
STUDY = """
seeds: 2
grids: {g: [{instance: s1-25, algorithm: nsga2, pc: [0.1, 0.5, 0.9], evaluations: 300}]}
figures: {}
"""
TABLES = [f"paper_figures/paper/tiny/{name}.csv" for name in ("indicators", "tests")]
# Files beside it tell a job how to misbehave.
NODE = """
import os, pathlib, signal, sys, time
here, solving = pathlib.Path(__file__).parent, "solve" in sys.orig_argv
replace, utime = os.replace, os.utime

def placed(old, new):
    replace(old, new)
    if (here / "behind").exists() and "SLURM_JOB_ID" in os.environ:
        os.utime(new)
    if solving and str(new).endswith(".waiting"):
        if (here / "crash").exists():
            os.kill(os.getpid(), signal.SIGSEGV)
        while (here / "hold").exists():
            time.sleep(0.1)

os.replace = placed
if (here / "behind").exists() and "SLURM_JOB_ID" in os.environ:
    os.utime = lambda path, *_, **options: utime(path, (time.time() - 3600,) * 2)
"""


class Cluster:
    """Commands in the namespaces of a Slurm that this process started."""

    def __init__(self, pid, folder):
        self.folder, self.out = folder, folder / "out"
        self._inside = ["nsenter", f"--target={pid}", "--net", "--mount", f"--wd={folder}"]

    def call(self, *command, **options):
        return call(*self._inside, *command, **options)

    def workflow(self, *options, **config):
        """As a user types it: the study's path starts from here, and not from --directory."""
        settings = [f"{key}={value}" for key, value in config.items()]
        return [
            *("env", f"PYTHONPATH={self.folder}", "snakemake", *TABLES, "-s", ROOT / "Snakefile"),
            *("--profile", ROOT / "profiles/slurm", "--directory", "out", "--latency-wait", "3"),
            *("--slurm-init-seconds-before-status-checks", "1", *options),
            *("--config", "studies=own/tiny.yaml", *settings),
        ]

    @contextlib.contextmanager
    def running(self, *options, **config):
        with (self.folder / "said").open("w") as said:
            command = [*self._inside, *self.workflow(*options, **config)]
            process = start(command, stdout=said, stderr=subprocess.STDOUT)
            try:
                yield process
            finally:
                process.kill()

    @property
    def said(self):
        return (self.folder / "said").read_text()

    def queue(self):
        """The numbers of the solve jobs."""
        listed = self.call("squeue", "--noheader", "--format=%i %k").splitlines()
        return [line.split()[0] for line in listed if "rule_solve" in line]

    def until_held(self, process):
        wait_for(lambda: list(self.out.rglob("*.waiting")), process)

    def solve_log(self):
        return (self.out / "logs/paper/solve/target.1.log").read_text()

    def tables(self):
        return [(self.out / name).read_bytes() for name in TABLES]


@contextlib.contextmanager
def slurm(*options):
    command = [ROOT / "tests/with-slurm.sh", *options, "sh", "-c", "echo $$; read _"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as host:
        assert "slurm idle" in host.stdout.readline()
        yield int(host.stdout.readline())


@pytest.fixture(scope="module")
def accounting():
    with slurm("--accounting") as pid:
        yield pid


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "own").mkdir()
    (tmp_path / "own/tiny.yaml").write_text(STUDY)
    (tmp_path / "sitecustomize.py").write_text(NODE)
    return tmp_path


@pytest.fixture
def cluster(accounting, folder):
    yield (found := Cluster(accounting, folder))
    found.call("scancel", "--user=root")


@pytest.fixture(scope="module")
def on_one_core(tmp_path_factory):
    folder = tmp_path_factory.mktemp("one-core")
    (folder / "tiny.yaml").write_text(STUDY)
    call("snakemake", *TABLES, "-d", folder, "--cores", 1, "--config", "studies=tiny.yaml")
    return [(folder / name).read_bytes() for name in TABLES]


@needs_slurm
def test_without_accounting(folder, on_one_core):
    with slurm() as pid:
        cluster = Cluster(pid, folder)
        assert "SLURM jobid" in cluster.call(*cluster.workflow(log="full"))
    assert cluster.tables() == on_one_core


@needs_slurm
def test_a_restart_beside_a_job_that_is_still_queued(cluster, on_one_core):
    (cluster.folder / "hold").touch()
    with cluster.running() as first:
        cluster.until_held(first)
        os.killpg(first.pid, signal.SIGKILL)
    (stale,) = cluster.queue()
    cluster.call(*cluster.workflow("--unlock"))
    with cluster.running(
        "--retries", "0", "--set-resources", "solve_target.1:mem_mb=7500"
    ) as second:
        # Its job has no room until the stale one has solved everything.
        wait_for(lambda: len(cluster.queue()) == 2, second)
        (cluster.folder / "hold").unlink()
        wait_for(lambda: stale not in cluster.queue(), second)
        solved = [content for _, content in stamps(cluster.out).values()]
        assert second.wait(200) == 0, cluster.said
    assert len(solved) == 3 and [content for _, content in stamps(cluster.out).values()] == solved
    assert cluster.tables() == on_one_core and not list(cluster.out.rglob("*.spare"))


@needs_slurm
def test_a_node_whose_clock_is_behind(cluster, on_one_core):
    (cluster.folder / "behind").touch()
    cluster.call(*cluster.workflow("--retries", "0"))
    assert cluster.tables() == on_one_core
    assert "Nothing to be done" in cluster.call(*cluster.workflow("-n", job_minutes=1))


@needs_slurm
def test_a_cancelled_job_is_named_and_tried_again(cluster, on_one_core):
    (cluster.folder / "hold").touch()
    with cluster.running() as process:
        cluster.until_held(process)
        cluster.call("scancel", *cluster.queue())
        (cluster.folder / "hold").unlink()
        assert process.wait(200) == 0, cluster.said
    assert (
        "Slurm ended it with CANCELLED" in cluster.said and "solved before" in cluster.solve_log()
    )
    assert cluster.tables() == on_one_core


@needs_slurm
@pytest.mark.parametrize("partition", ["main", "requeue"])
def test_a_preempted_job_resumes_without_using_a_retry(cluster, on_one_core, partition):
    (cluster.folder / "hold").touch()
    options = ["--retries", "0", "--default-resources", f"slurm_partition={partition}"]
    with cluster.running(*options) as process:
        cluster.until_held(process)
        (job,) = cluster.queue()
        cluster.call("srun", "--partition=urgent", "--exclusive", "--mem=0", "sleep", "3")
        (cluster.folder / "hold").unlink()
        if partition == "requeue":  # Slurm would hold it back for two minutes.
            cluster.call("scontrol", "update", f"job={job}", "StartTime=now")
        assert process.wait(300) == 0, cluster.said
    assert ("Slurm preempted solve_target.1" in cluster.said) == (partition == "main")
    assert "solved before" in cluster.solve_log() and cluster.tables() == on_one_core


@needs_slurm
def test_it_waits_at_a_limit_on_submitted_jobs(cluster, on_one_core):
    limit = ["sacctmgr", "-i", "modify", "user", "root", "set"]
    cluster.call(*limit, "MaxSubmitJobs=2")
    try:
        output = cluster.call(*cluster.workflow("--retries", "0", job_minutes=0.00003))
    finally:
        cluster.call(*limit, "MaxSubmitJobs=-1")
    assert output.count("wait their turn; --jobs N") == 1 and cluster.tables() == on_one_core


@needs_slurm
def test_a_crash_is_not_blamed_on_memory(cluster):
    (cluster.folder / "crash").touch()
    output = cluster.call(*cluster.workflow("--retries", "0"), status=1)
    assert "Fatal Python error: Segmentation fault" in output and "memory" not in output


@needs_slurm
def test_a_job_that_runs_out_of_time_is_explained(cluster):
    (cluster.folder / "hold").touch()
    options = ["--retries", "0", "--set-resources", "solve_target.1:runtime=1"]
    assert "Slurm ended it with TIMEOUT" in cluster.call(*cluster.workflow(*options), status=1)


@needs_slurm
def test_ctrl_c_is_answered_at_once_and_leaves_no_job(cluster, on_one_core):
    (cluster.folder / "hold").touch()
    # Its next look at the queue is then too far off to be what answers.
    with cluster.running("--slurm-init-seconds-before-status-checks", "20") as process:
        cluster.until_held(process)
        os.killpg(process.pid, signal.SIGINT)
        assert process.wait(60) != 0
    assert "wsnopt: cancelling 1 job\n" in cluster.said
    while cluster.call("squeue", "--noheader", "--states=COMPLETING"):
        time.sleep(0.2)
    assert not cluster.queue()
    (cluster.folder / "hold").unlink()
    cluster.call(*cluster.workflow())
    assert "solved before" in cluster.solve_log() and cluster.tables() == on_one_core


def test_any_scheduler_through_a_submit_command(folder, on_one_core):
    """Like PBS's, this one starts a job in another folder, and without the user's variables."""
    (folder / "submit").write_text(
        '#!/bin/sh\necho "$1 $2" >>asked\ncd /\n'
        'env -i PATH="$PATH" HOME="$HOME" sh "$3" >/dev/null 2>&1 &\necho $!\n'
    )
    (folder / "submit").chmod(0o755)
    command = ["snakemake", *TABLES, "-s", ROOT / "Snakefile", "-d", "out", "--jobs", 9]
    command += ["--executor", "cluster-generic", "--seconds-between-status-checks", 1]
    command += [
        "--cluster-generic-submit-cmd",
        f"{folder}/submit {{resources.mem_mb}} {{resources.runtime}}",
    ]
    call(*command, "--config", "studies=own/tiny.yaml", "job_minutes=10", cwd=folder)
    assert (folder / "out/asked").read_text().splitlines() == ["2000 15", "1003 7", "2000 15"]
    assert [(folder / "out" / name).read_bytes() for name in TABLES] == on_one_core
