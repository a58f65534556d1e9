"""A user's own indicators, as functions that give one number or one message."""

import json
import numbers
import traceback
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

import numpy as np
from numpy.typing import NDArray

from wsnopt.errors import InputError
from wsnopt.solver import watching
from wsnopt.solver.catalogue.own import Own
from wsnopt.solver.loading import loaded, place
from wsnopt.solver.seeding import seeded_globals
from wsnopt.solver.sources import content_digest
from wsnopt.study.design.study import Study

OwnIndicator = Callable[[NDArray, NDArray], float]


@contextmanager
def loaded_indicators(study: Study) -> Iterator[dict[str, OwnIndicator]]:
    with ExitStack() as files:
        if study.indicators:
            files.enter_context(watching.reads())
        yield {
            name: _checked(own, files.enter_context(loaded(own)), name in study.file.lower)
            for name, own in study.indicators.items()
        }


def files_read() -> str:
    """As JSON, a digest of each file that they imported or read, for `steps.rests_on_edited_files`."""
    edited = watching.edited()
    digests = {
        str(path): "edited" if path in edited else content_digest(path) for path in watching.used()
    }
    return json.dumps(digests, sort_keys=True)


def _checked(own: Own, function: Callable[..., Any], lower: bool) -> OwnIndicator:
    def indicator(front: NDArray, reference: NDArray) -> float:
        if not len(front):  # A run with nothing feasible is the worst.
            return np.inf if lower else -np.inf
        try:
            with seeded_globals(np.random.default_rng(0)):
                value = function(front, reference)
        except Exception as error:
            traceback.print_exc()
            raise InputError(f"{place(error, own) or own.name}: {error!r}") from None
        if not isinstance(value, numbers.Real) or not np.isfinite(float(value)):
            raise InputError(f"{own.name}: an indicator gives one finite number, not {value!r}")
        return float(value)

    return indicator
