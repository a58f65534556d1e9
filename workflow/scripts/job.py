"""What every script imports first. It finds the package, and gives a failure one line in the log.

For a rule with `script:`, it also sends the output to the log, and guards the job's stamp.
"""

import atexit
import faulthandler
import gc
import importlib.util
import os
import sys
from pathlib import Path
from types import TracebackType
from typing import Any

snakemake: Any = getattr(sys.modules["__main__"], "snakemake", None)


def _import_package(folder: str) -> None:
    """The very one that planned the job, also in a conda environment that has only its dependencies.

    Putting its parent on the path could hide the environment's libraries behind others.
    """
    spec = importlib.util.spec_from_file_location("wsnopt", Path(folder, "__init__.py"))
    assert spec and spec.loader
    sys.modules["wsnopt"] = package = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(package)


def leave(status: int) -> None:
    """Tearing numba and pandas down would take a third of a short job."""
    sys.stdout.flush()
    sys.stderr.flush()
    os._exit(status)


def _fail(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
    from wsnopt.errors import InputError
    from wsnopt.study.workflow.software import ADVICE, LIBRARIES

    if isinstance(error, ModuleNotFoundError) and error.name in LIBRARIES:
        error = InputError(ADVICE.format(error.name))
    if isinstance(error, InputError):
        print(f"wsnopt: {error}", file=sys.stderr)
    else:
        sys.__excepthook__(kind, error, trace)
    leave(1)


def _guard(path: Path) -> None:
    from wsnopt.study.workflow import stamps

    content = snakemake.params.get("stamp") or path.read_text(encoding="utf-8")
    stamps.check_unchanged(content)
    # Another Snakemake may plan meanwhile, and these outputs must not pass for its own.
    atexit.register(stamps.stamp, path, content)


os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # A job has one core.
gc.set_threshold(4_000_000 if snakemake else 100_000)  # Imports make many objects, and no garbage.
if snakemake:
    _log = os.open(snakemake.log[0], os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o666)
    for _stream in (sys.stdout, sys.stderr):
        os.dup2(_log, _stream.fileno())
    atexit.register(leave, 0)
faulthandler.enable()  # So that a crash in compiled code leaves its cause in the log.
sys.excepthook = _fail
if "WSNOPT_PACKAGE" in os.environ:
    _import_package(os.environ["WSNOPT_PACKAGE"])
if snakemake and "stamp" in snakemake.input.keys():
    _guard(Path(snakemake.input.stamp))
