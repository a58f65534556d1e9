# What the workflow prints, and our repairs of Snakemake. The method is in the other files.
import atexit
import contextlib

from wsnopt.study.plan.forecast import forecast
from wsnopt.study.runs.stored import drop_spares
from wsnopt.study.workflow import console

FULL_LOG = settings["log"] == "full" or engine.wants_detail(workflow)


def outlook(folder=Path.cwd()):
    with contextlib.chdir(folder):  # A dry run asks as it exits, and has left --directory by then.
        outputs = None if BATCHES else engine.outputs_to_make(workflow)
        return forecast(plan, engine.cores(workflow), outputs)


onstart:
    with outcome.refusing(CHECK_IN):
        if not IN_CONDA:
            software.check_libraries()
        if engine.submits(workflow):
            software.check_paths(ROOT)
    if plan.lacking:
        console.say(f"{plan.lacking}, so the results go to {plan.folders.summary}")
    global progress
    progress = console.on_start(workflow, logger, FULL_LOG, outlook())


onsuccess:
    drop_spares(plan.folders.runs)
    page = (plan.folders.summary / "report.html").absolute()
    console.say(f"done. The report is {page}" if engine.ran(workflow, "report") else "done.")
    if CHECK_IN:
        outcome.show(CHECK_IN)


onerror:
    console.say(
        f"not everything was made. The complete log is in {Path('.snakemake/log').absolute()}"
    )
    if CHECK_IN:
        outcome.fail(CHECK_IN, progress.failures)
        atexit.register(outcome.show, CHECK_IN)  # After Snakemake's last words.


engine.forgive_clocks(ROOT)
engine.keep_from_clean_up(plan.folders.runs)
if IS_MAIN and not OUTLINE:
    console.before_planning(workflow, logger, FULL_LOG, outlook)
if CHECK_IN:  # Last, so that an error in any rule leaves an earlier PASS withdrawn.
    atexit.register(lambda: outcome.settle(CHECK_IN, engine.ran_jobs(workflow)))
