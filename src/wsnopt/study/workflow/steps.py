"""What each step after solving rests on, besides the outputs of earlier steps."""

import functools
import json
from pathlib import Path

from wsnopt.solver.sources import PACKAGE, content_digest, digest, versions
from wsnopt.study.design.study import Study, in_python
from wsnopt.study.plan.plan import Plan
from wsnopt.study.workflow import stamps
from wsnopt.study.workflow.software import LIBRARIES

_PAPERS = PACKAGE / "papers"


@functools.cache
def _libraries() -> dict[str, str]:
    return versions(*LIBRARIES, "seaborn", "pillow", "statsmodels", "typst")


def _code(root: Path, step: str, *more: Path) -> set[Path]:
    scripts = root / "workflow" / "scripts"
    return stamps.code_of(scripts / f"{step}.py", scripts / "job.py", *more)


def manual_pages(plan: Plan, root: Path) -> list[str]:
    """Those that the report shows. The findings are of the archive, and other runs may give others."""
    shown = {"findings": plan.store.any_revision, "models": plan.studies.papers}
    return [str(root / "docs" / f"{page}.md") for page, wanted in shown.items() if wanted]


def of_design(plan: Plan, root: Path, folder: str) -> str:
    """Snakemake is not told of archived runs, so they count here, by their content."""
    design = plan.design(folder)
    runs = [*design.run_files.values(), *design.fresh_files.values()]
    archived = filter(plan.store.in_archive, (path for paths in runs for path in paths))
    content = digest(*(path.read_bytes() for path in archived))
    return stamps.describe(_code(root, "design"), design.as_json(), content)


def rests_on_edited_files(plan: Plan, folder: str) -> bool:
    listed = plan.folders.results / folder / "files-read.json"
    digests = json.loads(listed.read_bytes()) if listed.exists() else {}
    return any(content_digest(Path(file)) != read for file, read in digests.items())


def of_analysis(root: Path, step: str) -> str:
    return stamps.describe(_code(root, step), _libraries())


def of_items(root: Path, kind: str, study: Study) -> str:
    """A study's `tables` or `figures`: its own module, and the values of each paper that this uses."""
    own = _PAPERS / in_python(study.name) / f"{kind}.py"
    generic = PACKAGE / "study" / "report" / f"generic_{kind}.py"
    code = _code(root, kind, generic, *[own] * (study.has_own_items and own.is_file()))
    papers = {path.parent.name for path in code if path.is_relative_to(_PAPERS)}
    names = (*papers, "records") if papers else ()
    values = [path for name in names for path in study.published.glob(f"{name}[.-]*")]
    return stamps.describe([*code, *values], _libraries())


def of_summary(plan: Plan, root: Path, step: str) -> str:
    """A step that brings all the chosen studies together."""
    data = {
        "article": [*root.glob("docs/article/[!.]*"), *root.glob("config/studies/*.yaml")],
        "report": [
            *map(Path, manual_pages(plan, root)),
            *PACKAGE.glob("study/report/templates/*"),
        ],
    }
    files = [*_code(root, step), *root.glob("config/published/*"), *data.get(step, ())]
    return stamps.describe(files, list(plan.studies), plan.has_article, _libraries())
