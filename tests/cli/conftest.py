import sys

import pytest

from wsnopt import cli


@pytest.fixture
def wsnopt(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "points.csv").write_text("x,y\n1,1\n20,5\n80,60\n20,5\n")

    def run(line, status=0):
        monkeypatch.setattr(sys, "argv", ["wsnopt", *line.split()])
        with pytest.raises(SystemExit) as stopped:
            cli.main()
        printed = capsys.readouterr()
        assert stopped.value.code == status, printed
        run.notes = printed.err
        return printed.err if status == 2 else printed.out

    return run
