"""The best known fronts, from the archive. `python -m wsnopt.study.runs.fronts` writes them again."""

from pathlib import Path

import numpy as np
from moocore import is_nondominated

from wsnopt.files.atomic import write_text
from wsnopt.solver.best_known import file_of
from wsnopt.solver.catalogue.problems import objectives_of, signs
from wsnopt.solver.definitions import built_in
from wsnopt.solver.result import all_scored
from wsnopt.study.runs.archive import find_archive, newest_files, open_run_file


def front_text(archive: Path, name: str) -> str:
    """Of all runs on the instance, at any budget, but for those of another model."""
    instance, points = built_in()[name], []
    for cell in sorted((archive / name).iterdir()):
        for file in (open_run_file(path, layouts=False) for path in newest_files(cell)):
            if not file.settings.other_model:
                points += [all_scored(run, instance).objectives for run in file.runs]
    names, pooled = list(objectives_of(instance)), np.concatenate(points)
    front = pooled[is_nondominated(pooled * signs(instance))]
    rows = front[np.argsort(front[:, 0] * signs(instance)[0]), : len(names)].tolist()
    return "".join(f"{','.join(map(str, row))}\n" for row in [names, *rows])


if __name__ == "__main__":
    for each in built_in():
        write_text(file_of(each), front_text(find_archive(None), each))
