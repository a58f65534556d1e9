"""Study files that could be taken to mean something else."""

import pytest
from commands import plan_of

from wsnopt import InputError

MINE = """
def search(task, rng, weights=(1, 2)): pass
def open_ended(task, rng, **keywords): pass
def hv(front, reference): pass
"""
PLAIN = "{instance: nin1, algorithm: nsga2}"


@pytest.fixture
def plan(tmp_path):
    def of(block, more=""):
        (tmp_path / "mine.py").write_text(MINE)
        (tmp_path / "s.yaml").write_text(f"grids: {{g: [{block}]}}\n{more}")
        return plan_of(studies=str(tmp_path / "s.yaml"))

    return of


def readings(factors):
    second = f"{{chosen: after, reason: r, factors: {factors}}}"
    return f"readings: {{a: {{chosen: before, reason: r}}, b: {second}}}"


@pytest.mark.parametrize(
    ("block", "more", "message"),
    [
        ("{instance: nin1, algorithm: nsga2, seeds: [1, 2, 3]}", "", "seeds is the number of runs"),
        ("{instance: nin1, algorithm: anneal, generations: 9}", "", "anneal has no population"),
        ("{instance: nin1, algorithm: mine.py:search, generations: 9}", "", "has no population"),
        ("{instance: nin1, algorithm: [nsga2, mine.py:open_ended], pc: 0.5}", "", "name pc among"),
        (
            "{instance: nin1, algorithm: [nsga2, mine.py:open_ended]}",
            readings("{pc: 0.5}"),
            "name pc",
        ),
        (PLAIN, "hv_box: [[1, .nan], [0, 0]]", "hv_box"),
        (PLAIN, "hv_box: [[1, nan], [0, 0]]", "hv_box"),
        (PLAIN, "hv_box: [[1, .inf], [0, 0]]", "hv_box"),
        (PLAIN, "labels: {nsga3: A}", "did you mean 'nsga2'"),
        (PLAIN, "control: nsga3", "did you mean 'nsga2'"),
        (
            "{instance: nin1, algorithm: [nsga2, paes]}",
            "labels: {nsga2: A, paes: A}",
            "the same one",
        ),
        (PLAIN, "indicators: [mine.py:hv]", "a column is named hv already"),
        (PLAIN, "indicators: [mine.py]", "give a file and its function"),
        (PLAIN, "lower: [knee]", "unknown indicator 'knee'"),
        (PLAIN, "title: &a [*a]", "more than 200,000 values"),
        (
            PLAIN,
            "a0: &a0 {k: 1}\n"
            + "".join(f"a{i}: &a{i} {{<<: [{f'*a{i - 1}, ' * 9}]}}\n" for i in range(1, 30)),
            "more than 200,000 values",
        ),
        (PLAIN, f"title: {'[' * 5000}", "nested too deeply"),
    ],
    ids=lambda value: value[:40],
)
def test_it_is_refused(plan, block, more, message):
    with pytest.raises(InputError, match=message):
        plan(block, more)


def test_a_reading_reaches_any_parameter_of_a_function(plan):
    found = plan("{instance: nin1, algorithm: mine.py:search}", readings("{weights: [3, 4]}"))
    assert [entry.settings.changes for entry in found.store.cells.values()] == [
        {},
        {"weights": [3, 4]},
    ]


def test_files_of_one_name_get_labels_of_their_own(plan, tmp_path):
    for name, width in (("a", 90), ("b", 99)):
        (tmp_path / name).mkdir()
        (tmp_path / name / "mine.py").write_text(f"{MINE}# {name}")
        (tmp_path / name / "site.yaml").write_text(
            f"{{problem: area, width: {width}, height: 50, sensing_radius: 20, comm_radius: 20}}"
        )
    block = (
        "{instance: [a/site.yaml, b/site.yaml], algorithm: [a/mine.py:search, b/mine.py:search]}"
    )
    groups = plan(block, "labels: {b/mine.py:search: B}\ncontrol: B").studies["s"].groups
    assert [group.instance for group in groups] == ["site (a/site.yaml)", "site (b/site.yaml)"]
    assert list(groups[0].labels.values()) == ["a/mine.py:search", "B"]
    assert groups[0].labels[groups[0].control] == "B"
