import pytest
from commands import plan_of

from wsnopt.pictures.style import panels
from wsnopt.study.report.theme import save_marked


@pytest.mark.parametrize(
    ("scale", "mark"), [("quick", "Short runs (scale=quick): not a result"), ("paper", "")]
)
def test_only_figures_of_short_runs_are_marked(tmp_path, scale, mark):
    figure, _ = panels(1, size=(5, 3))
    save_marked(figure, tmp_path / "figure", plan_of(scale=scale).studies, ("png",))
    assert figure.get_suptitle() == mark
    assert (tmp_path / "figure.png").is_file()
