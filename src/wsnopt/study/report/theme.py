"""The look of every figure that the workflow saves. Importing this module sets it."""

from pathlib import Path

import seaborn as sns
from matplotlib.figure import Figure

from wsnopt.pictures.style import SETTINGS, save
from wsnopt.study.design.study import Studies, Study

sns.set_theme("paper", "whitegrid", rc=SETTINGS)


def save_marked(
    figure: Figure, stem: Path, source: Study | Studies, formats: tuple[str, ...]
) -> None:
    """A figure of short runs says so above itself, so that none is mistaken for a result."""
    mark = "" if source.full_budget else f"Short runs (scale={source.scale}): not a result"
    save(figure, stem, mark, formats)
