"""The article: docs/article, set by Typst, which reads its numbers from the results."""

import shutil
import tempfile
from pathlib import Path

import typst

from wsnopt import __version__
from wsnopt.errors import InputError
from wsnopt.solver.sources import PACKAGE

NAME = "article.pdf"


def typeset(root: Path, results: Path, strict: bool = False) -> bytes:
    """With Typst's own fonts and no date, so that equal results give equal bytes.

    Where the text does not fit the results, its first page says so; or if `strict`, this refuses.
    """
    with tempfile.TemporaryDirectory() as folder:
        # Typst reads only within one folder.
        sources = shutil.copytree(root / "docs" / "article", Path(folder, "article"))
        linked = {"results": results, "config": root / "config", "data": PACKAGE / "solver/data"}
        for name, target in linked.items():
            Path(folder, name).symlink_to(target.resolve(), target_is_directory=True)
        try:
            return typst.compile(
                str(sources / "main.typ"),
                root=folder,
                sys_inputs={"version": __version__} | ({"strict": ""} if strict else {}),
                ignore_system_fonts=True,
                timestamp=0,
                pdf_tags=False,  # Older readers warn about them.
            )
        except typst.TypstError as error:
            raise InputError(f"the article cannot be made: {error.message}") from None
