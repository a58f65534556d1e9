import numpy as np
import pytest
from commands import plan_of
from PIL import Image

from wsnopt.pictures.style import panels, save
from wsnopt.study.report.theme import save_marked


@pytest.mark.parametrize(
    ("scale", "mark"), [("quick", "Short runs (scale=quick): not a result"), ("paper", "")]
)
def test_only_figures_of_short_runs_are_marked(tmp_path, scale, mark):
    figure, _ = panels(1, size=(5, 3))
    save_marked(figure, tmp_path / "figure", plan_of(scale=scale).studies, ("png",))
    assert figure.get_suptitle() == mark
    assert (tmp_path / "figure.png").is_file()


@pytest.mark.parametrize("size", [7.5, 8, 8.8])
def test_a_long_label_stays_on_the_picture(tmp_path, size):
    figure, (axes,) = panels(1)
    axes.set_yticks([0.5], ["NSGA-II as published, with a long name"], size=size)
    save(figure, tmp_path / "long", "", ("png",))
    left_edge = np.asarray(Image.open(tmp_path / "long.png").convert("L"))[:, :3]
    assert left_edge.min() > 240
