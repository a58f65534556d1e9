"""Columns that belong to a table's coordinates: minutes, seconds, hemispheres and UTM zones.

Each is used, or the file is refused.
"""

import re
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from wsnopt.errors import InputError
from wsnopt.sites.files.columns import Choice
from wsnopt.sites.files.headers import Heading, heading, is_placeholder
from wsnopt.sites.files.sheets import Row
from wsnopt.sites.files.source import Zone

_AXES = ("lon", "lat")
_LETTERS = {
    "lon": "e|w|o|east|west|este?|oeste|ouest|ovest",
    "lat": "n|s|north|south|norte|nord|su[rdl]",
}
_SIXTIETHS = re.compile(r"[0-5]?\d([.,]\d*)?['′\"″]?")


class Neighbours:
    def __init__(self, names: list[str], rows: list[Row], choice: Choice, path: Path) -> None:
        self._rows, self._chosen, self._path = rows, choice.columns, path
        width = max([len(names), *(len(row.cells) for row in rows)])
        self._names = names + [""] * (width - len(names))
        self._others = {
            i: heading(name) for i, name in enumerate(self._names) if i not in choice.columns
        }

    def texts(self, column: int) -> list[str]:
        return [row.cells[column] if column < len(row.cells) else "" for row in self._rows]

    def _all(self, column: int, form: str | re.Pattern[str]) -> bool:
        """Whether every cell that is filled has this form."""
        texts = [text.lower() for text in set(self.texts(column)) if text]
        return bool(texts) and all(re.fullmatch(form, text) for text in texts)

    def _title(self, column: int) -> str:
        return self._names[column] or str(column + 1)

    def _filled(self, column: int) -> list[str]:
        if "" in (texts := self.texts(column)):
            line = self._rows[texts.index("")].line
            raise InputError(f"{self._path}, line {line}: column {self._title(column)} is empty")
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
        groups = [[column] for column in self._chosen]
        whole = all(self._all(column, r"[-+]?\d{1,3}([.,]0*)?[°º]?") for column in self._chosen)
        for part in ("minutes", "seconds") if whole else ():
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
        unnamed = degrees and is_placeholder(self._names[after]) and self._all(after, _SIXTIETHS)
        # A lone "m" after x or y is more likely a length than minutes.
        named = self._others[after].part == part and (degrees or len(self._names[after]) > 1)
        return after if named or unnamed else None

    def _refuse_leftovers(
        self, part: str, groups: list[list[int]], found: list[int | None], degrees: bool
    ) -> None:
        after = [group[-1] + 1 for group in groups]
        both = degrees and all(i in self._others and self._all(i, _SIXTIETHS) for i in after)
        one = [
            i
            for i in found
            if i is not None and self._others[i].part == part and self._others[i].role
        ]
        if both or one:
            listed = " and ".join(map(self._title, sorted(after if both else one)))
            raise InputError(
                f"{self._path}: the degrees are whole, and column {listed} may hold their {part}; "
                f"if so, head both lat_{part[:3]} and lon_{part[:3]}, and if not, move them away"
            )

    def _hemispheres(self, groups: list[list[int]], texts: list[list[str]]) -> dict[int, int]:
        """The column of letters, for each axis that has one."""
        sure, beside = {}, {}
        for place, (axis, group) in enumerate(zip(_AXES, groups)):
            for column, own in self._others.items():
                next_to = column in (group[0] - 1, max(group) + 1)
                if (next_to or own.part == "hemisphere") and self._all(column, _LETTERS[axis]):
                    if (
                        own.part == "hemisphere" and (next_to or self._of_position(column, own))
                    ) or is_placeholder(self._names[column]):
                        sure[place] = column
                    elif next_to:
                        beside[place] = column
        if len(sure | beside) == 2:
            return beside | sure
        for place, column in beside.items():
            flips = (
                letter.lower() in ("s", "w", "o", "south", "west") and text[:1] != "-"
                for letter, text in zip(self.texts(column), texts[place])
            )
            if place not in sure and any(flips):
                raise InputError(
                    f"{self._path}: column {self._title(column)} may give the hemisphere; "
                    "if so, head it 'hemisphere', and if not, move it away from the coordinates"
                )
        return sure

    def _of_position(self, column: int, own: Heading) -> bool:
        """Far from the coordinates, `dir` or `ref` alone may be a direction of travel."""
        return bool(own.role) or self._names[column].lower() not in ("dir", "ref", "h")

    def zone(self, values: NDArray) -> Zone | None:
        """Refuses positions in several zones, which lie in no one plane."""
        if not (len(values) and ((values >= (1e5, 0)) & (values <= (9e5, 1e7))).all()):
            return None
        halves = {
            text[0].upper()
            for column, own in self._others.items()
            if own.part == "hemisphere"
            and self._of_position(column, own)
            and self._all(column, _LETTERS["lat"])
            for text in self._filled(column)
        }
        for column in (
            i for i, own in self._others.items() if own.part == "zone" and self._is_utm(i, values)
        ):
            zones = {re.sub(r"^0| ", "", text.upper()) for text in self._filled(column)}
            numbers = {int(re.sub(r"\D", "", each)) for each in zones}
            # S is both the southern hemisphere and a band of the northern one.
            halves |= {
                "S" if each[-1] < "N" else "N"
                for each in zones
                if each[-1].isalpha() and each[-1] != "S"
            }
            both = {"N", "S"} <= {each[-1] for each in zones}
            if len(numbers) > 1 or len(halves) > 1 or both:
                raise InputError(
                    f"{self._path}: column {self._title(column)} has the UTM zones {', '.join(sorted(zones))}, "
                    "which lie in no one plane; convert the positions to latitude and longitude"
                )
            return Zone(numbers.pop(), "".join(halves))
        return None

    def _is_utm(self, column: int, values: NDArray) -> bool:
        """A farm's zones 1, 2 and 3 are not; the points of several UTM zones seem far apart."""
        if not self._all(column, r"(0?[1-9]|[1-5]\d|60) ?[c-hj-np-x]?"):
            return False
        said = re.search("utm|huso|fus", self._names[column].lower()) or self._all(
            column, r".*[a-z]"
        )
        if len(set(self.texts(column))) > 1:
            return bool(said or np.ptp(values[:, 0]) > 1e5)
        return bool(
            said
            or (
                min(abs(column - each) for each in self._chosen) == 1 and self._all(column, r"\d\d")
            )
        )


def _lettered(text: str, word: str) -> str:
    """A minus sign beside S or W says the same thing twice."""
    letter = "W" if word.lower() in ("oeste", "ouest", "ovest") else word[0].upper()
    return f"{text.removeprefix('-') if letter in 'SW' else text} {letter}"
