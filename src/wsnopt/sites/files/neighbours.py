"""Columns that belong to a table's coordinates: minutes, seconds, hemispheres and map systems.

Each is used, or the file is refused.
"""

import re
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from wsnopt.sites.files.account import bad, doubt, naming_column
from wsnopt.sites.files.columns import spelt
from wsnopt.sites.files.flags import Flags
from wsnopt.sites.files.headers import heading, is_placeholder
from wsnopt.sites.files.rows import Table

_AXES = ("lon", "lat")
_LETTERS = {
    "lon": "e|w|o|east|west|este?|oeste|ouest|ovest",
    "lat": "n|s|north|south|norte|nord|su[rdl]",
}
_SIXTIETHS = re.compile(r"[0-5]?\d([.,]\d*)?['′\"″]?")


class Neighbours:
    def __init__(self, table: Table, flags: Flags, path: Path) -> None:
        self._rows, self._choice, self._flags, self._path = table.rows, table.choice, flags, path
        self._chosen = table.choice.columns
        width = max(max(self._chosen) + 1, *(len(r.cells) for r in [table.header, *table.rows]))
        self.names = [table.header.at(i) for i in range(width)]
        self._others = {i: heading(self.names[i]) for i in range(width) if i not in self._chosen}

    def texts(self, column: int) -> list[str]:
        return [row.at(column) for row in self._rows]

    def _all(self, column: int, form: str | re.Pattern[str]) -> bool:
        """Whether every cell that is filled has this form."""
        texts = [text.lower() for text in set(self.texts(column)) if text]
        return bool(texts) and all(re.fullmatch(form, text) for text in texts)

    def _title(self, column: int) -> str:
        return self.names[column] or str(column + 1)

    def _filled(self, column: int) -> list[str]:
        if "" in (texts := self.texts(column)):
            lines = [row.line for row, text in zip(self._rows, texts) if not text]
            raise bad(self._path, self._flags, lines, f"column {self._title(column)} is empty")
        return texts

    def whole_texts(self, degrees: bool) -> tuple[list[list[str]], list[int]]:
        """For each axis, each row's coordinate with its other parts; and the columns that those had."""
        groups = self._sixtieths(degrees)
        texts = [self.texts(column) for column in self._chosen]
        if len(groups[0]) > 1:
            texts = [
                [
                    " ".join([f"{first.rstrip('°º ')}°", *(each.rstrip("'′\"″") for each in rest)])
                    for first, *rest in zip(*map(self._filled, group))
                ]
                for group in groups
            ]
        letters = self._hemispheres(groups, texts) if degrees or len(groups[0]) > 1 else {}
        for axis, column in letters.items():
            texts[axis] = list(map(_lettered, texts[axis], self._filled(column)))
        return texts, [*(column for group in groups for column in group[1:]), *letters.values()]

    def _sixtieths(self, degrees: bool) -> list[list[int]]:
        """Each axis's columns of degrees, and of any minutes and seconds."""
        groups = [list(each) for each in self._choice.told] or [[i] for i in self._chosen]
        whole = all(self._all(column, r"[-+]?\d{1,3}([.,]0*)?[°º]?") for column in self._chosen)
        for part in ("minutes", "seconds") if whole and len(groups[0]) == 1 else ():
            found = [
                self._part(part, axis, group[-1] + 1, degrees) for axis, group in zip(_AXES, groups)
            ]
            for group, column in zip(groups, found):
                if column is not None and None not in found:
                    group.append(column)
            if None in found:
                self._refuse_leftovers(part, groups, found, degrees)
                break
        return groups

    def _part(self, part: str, axis: str, after: int, degrees: bool) -> int | None:
        for column, own in self._others.items():
            if own.part == part and own.role == axis:
                return column
        if after not in self._others:
            return None
        unnamed = degrees and is_placeholder(self.names[after]) and self._all(after, _SIXTIETHS)
        # A lone "m" after x or y is more likely a length than minutes.
        named = self._others[after].part == part and (degrees or len(self.names[after]) > 1)
        return after if named or unnamed else None

    def _refuse_leftovers(
        self, part: str, groups: list[list[int]], found: list[int | None], degrees: bool
    ) -> None:
        after = [group[-1] + 1 for group in groups]
        both = degrees and all(i in self._others and self._all(i, _SIXTIETHS) for i in after)
        named = {i for i, own in self._others.items() if own.part == part and own.role}
        one = named.intersection(found)
        if (both or one) and not self._choice.told:
            listed = " and ".join(map(self._title, sorted(after if both else one)))
            parts = after if both else [column or other for column, other in zip(found, after)]
            step = -1 if self._flags.latlon else 1
            with_them, without = (
                ",".join(spelt([i for group in each[::step] for i in group], self.names))
                for each in ([[*group, i] for group, i in zip(groups, parts)], groups)
            )
            cause = f"the degrees are whole, and column {listed} may hold their {part}"
            ways = f"if so, add --columns {with_them}", f"if not, --columns {without}"
            raise doubt(self._path, cause, *ways)

    def _hemispheres(self, groups: list[list[int]], texts: list[list[str]]) -> dict[int, int]:
        """The column of letters, for each axis that has one."""
        sure, beside = dict[int, int](), dict[int, int]()
        for place, (axis, group) in enumerate(zip(_AXES, groups)):
            for column in self._others if self._flags.signs != "keep" else ():
                said = self._says_hemisphere(column)
                next_to = column in (group[0] - 1, max(group) + 1) and column != naming_column(
                    self.names
                )
                if (said or next_to) and self._all(column, _LETTERS[axis]):
                    (sure if said else beside)[place] = column
        if len(sure | beside) == 2 or self._flags.signs:
            return beside | sure
        for place, column in beside.items():
            flips = (
                letter[:1].lower() in ("s", "w", "o") and text[:1] != "-"
                for letter, text in zip(self.texts(column), texts[place])
            )
            if place not in sure and any(flips):
                cause = f"column {self._title(column)} may give the hemisphere"
                raise doubt(self._path, cause, "if so, add --signs turn", "if not, --signs keep")
        return sure

    def _says_hemisphere(self, column: int) -> bool:
        """`dir` or `ref` alone may be a direction of travel."""
        bare = self.names[column].lower() in ("dir", "ref", "h")
        return self._others[column].part == "hemisphere" and not bare

    def systems(self, values: NDArray) -> list[str]:
        """Each row's EPSG code, or its UTM zone with any hemisphere, as in 32N."""
        for column, own in self._others.items():
            if own.part == "system" and self._all(column, r"(epsg:)?\d{4,6}"):
                return [f"EPSG:{text.rpartition(':')[2]}" for text in self._filled(column)]
        if not (len(values) and ((values >= (1e5, 0)) & (values <= (9e5, 1e7))).all()):
            return []
        halves = [""] * len(values)
        for column in filter(self._says_hemisphere, self._others):
            if self._all(column, _LETTERS["lat"]):
                halves = [text[0].upper() for text in self._filled(column)]
        for column, own in self._others.items():
            if own.part == "zone" and self._is_utm(column, values):
                zones = [
                    re.findall(r"([1-9]\d?) ?(\D?)", z.upper())[0] for z in self._filled(column)
                ]
                # S is both the southern hemisphere and a band of the northern one.
                known = {"": "", "S": "S" * any(band == "N" for _, band in zones)}
                return [
                    number + (half or known.get(band, "S" if band < "N" else "N"))
                    for (number, band), half in zip(zones, halves)
                ]
        return []

    def _is_utm(self, column: int, values: NDArray) -> bool:
        """A farm's zones 1, 2 and 3 are not; the points of several UTM zones seem far apart."""
        if not self._all(column, r"(0?[1-9]|[1-5]\d|60) ?[c-hj-np-x]?"):
            return False
        name = self.names[column].lower()
        said = re.search("utm|huso|fus", name) or self._all(column, r".*[a-z]")
        if len(set(self.texts(column))) > 1:
            return bool(said or np.ptp(values[:, 0]) > 1e5)
        next_to = min(abs(column - each) for each in self._chosen) == 1
        return bool(said or (next_to and self._all(column, r"\d\d")))


def _lettered(text: str, word: str) -> str:
    """A minus sign beside S or W says the same thing twice."""
    letter = "W" if word.lower() in ("oeste", "ouest", "ovest") else word[0].upper()
    return f"{text.removeprefix('-') if letter in 'SW' else text} {letter}"
