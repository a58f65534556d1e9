"""Headers that count degrees west or south, such as `Longitud Oeste` or `lat (°S)`."""

import logging
import re
from pathlib import Path

from numpy.typing import NDArray

from wsnopt.errors import InputError
from wsnopt.sites.files.account import doubt
from wsnopt.sites.files.flags import Flags
from wsnopt.sites.files.headers import heading, words_of

log = logging.getLogger("wsnopt")
# In each language whose words for latitude and longitude are known, as `words_of` spells them.
_DOWN = {
    "lon": r"west(ern|ward|er|en|lich\w*)?|oeste|ouest|ovest|occidental\w?|v[ae]st(er|lig\w?|ica|ra)?"
    r"|lansi|lanti\w+|zachod\w*|zapad\w*|ny|nyugat\w*|запад\w*|захід\w*|δυ(τικ|σ)\w+|bat[iı]|西|서",
    "lat": r"south(ern|ward)?|su[rdl]|sue?d(en|lich\w*|ica)?|meridional\w?|zuid(er)?|syd(lig\w?)?"
    r"|s[oø]r(lig\w?)?|sod(er|ra)|etela\w*|poludni\w+|jih|jizni|juzn\w+|deli|юг|южн\w+|південн?\w+"
    r"|νοτ\w+|guney|南|남",
}
_UP = {
    "lon": r"e|east\w*|este?|leste|o?ost\w*|øst\w*|ita\w*|wschod\w*|vychod\w*|kelet\w*|вост\w+"
    r"|схід\w*|ανατολ\w+|dogu|[東东동]",
    "lat": r"n|nor[td]\w*|noord\w*|norr\w*|pohjoi\w+|polnoc\w*|sever\w*|eszak\w*|север\w*|північ\w*"
    r"|βορ\w+|kuzey|[北북]",
}
# Initials. All but the first of each mean the opposite in some language, or are too rare to trust.
_LETTERS = {"lon": "wovzз", "lat": "szjю"}
_PLAIN, _DOWNWARD, _NEGATED, _LETTER_O, _DOUBTFUL = range(5)


def _says(name: str, role: str) -> int:
    name = re.sub(r"\w+://\S*[#/]|[^\W\d_]+\d+", " ", name)  # Addresses, and codes such as w84.
    name = re.sub(r"(?i)\b(d+|deg)\W+(m+|min)\W+s\b", " ", name)
    words = [word for word in words_of(name) if heading(word).unit != "deg"]
    found = [word for word in words if re.fullmatch(f"{_DOWN[role]}|[{_LETTERS[role]}]", word)]
    both = {"o", "w"} <= set(found) or any(re.fullmatch(_UP[role], word) for word in words)
    if not found or both or re.search(r"(?i)(?<![a-z])(neg|minus)|[(\[] ?-", name):
        return _PLAIN
    word = found[-1]
    whole = word not in _LETTERS[role]
    if word == "o" and words[-1] == word:
        return _LETTER_O
    if not whole and (word != _LETTERS[role][0] or "sirka" in words):  # In Czech, S is north.
        return _DOUBTFUL
    if re.search(rf"(?i)positi[vf]|\bpos\b|\+ ?{word}\b", name):
        return _NEGATED
    if whole:  # Elsewhere it may be another word, as in "latitude sur la carte".
        leads = words[0] == word and len(words) == 2
        return _DOWNWARD if leads or words[-1] == word else _DOUBTFUL
    marked = rf"((?i:(°|º|deg|degrees?)[ _]?{word})|[ (\[]{word.upper()})\W*$"
    return _DOWNWARD if re.search(marked, name) else _DOUBTFUL


def may_count_down(name: str, role: str) -> bool:
    return _says(name, role) != _PLAIN


def signed(values: NDArray, name: str, role: str, flags: Flags, path: Path) -> NDArray:
    """With east and north positive. Under "°W", people write west with a minus and without alike."""
    says, side = _says(name, role), "west" if role == "lon" else "south"
    if says == _LETTER_O and flags.o_means:
        says = _DOWNWARD if flags.o_means == "west" else _PLAIN
    above, below = (values > 0).any(), (values < 0).any()
    if flags.signs == "keep" or says == _PLAIN:
        return values
    if not flags.own("signs") and says != _NEGATED and (not above or (below and says != _DOWNWARD)):
        return values
    if says == _LETTER_O and not flags.signs:
        raise undecided_o(path, name)
    if (says == _DOUBTFUL or (says == _DOWNWARD and below)) and not flags.signs:
        cause = f"counts {side}, but has both signs" if below else f"may count degrees {side}"
        ways = f"if its positive values lie {side}, add --signs turn", "if not, --signs keep"
        raise doubt(path, f"the column '{name}' {cause}", *ways)
    log.warning("%s: the column '%s' counts %s, so its signs are turned", path, name, side)
    return -values


def undecided_o(where: object, text: str) -> InputError:
    cause = f"O in '{text}' is west in Spanish and east in German"
    return doubt(where, cause, "add --o-means west or --o-means east")
