"""The function that makes each table or figure that a study file lists, and its caption."""

import functools
import importlib
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from wsnopt.study.analysis.results import Results
from wsnopt.study.design.study import Study, in_python
from wsnopt.study.design.study_file import GENERIC_FIGURES, GENERIC_TABLES


def maker(results: Results, kind: str, item: str) -> Any:
    """The function named `item`: a generic one, or else that of the study's own package."""
    item, grid = results.study.by_grid.get(item, (item, None))
    generic = item in GENERIC_TABLES | GENERIC_FIGURES
    own = f"papers.{in_python(results.study.name)}.{kind}"
    module = f"study.report.generic_{kind}" if generic else own
    make = getattr(importlib.import_module(f"wsnopt.{module}"), in_python(item))
    return make if grid is None else functools.partial(make, grid=grid)


def caption(study: Study, kind: str, item: str) -> str:
    """Such as "Table 3. Hypervolume by operators" for `table3`."""
    text, word = study.captions(kind)[item], item.rstrip("0123456789")
    return f"{word.capitalize()} {item[len(word) :]}. {text}" if word != item else text


def items_in(
    paths: Iterable[str], top: str, studies: Mapping[str, Results]
) -> Iterator[tuple[Results, str, Path]]:
    """What each of these files under the folder `top` shows: its study, its item and its stem."""
    for stem in dict.fromkeys(Path(path).with_suffix("") for path in paths):
        yield studies[stem.parent.relative_to(top).as_posix()], stem.name, stem
