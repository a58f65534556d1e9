"""Reading YAML, with the line of any fault."""

import re
from pathlib import Path
from typing import Any

import yaml

from wsnopt.errors import InputError
from wsnopt.files.text import read_bytes

MAX_VALUES = 200_000  # In a document, each alias counting as all that it stands for.


def _size(node: yaml.Node, known: dict[int, int]) -> int:
    if id(node) not in known:
        known[id(node)] = MAX_VALUES  # For an alias within its own anchor.
        inner = [] if isinstance(node, yaml.ScalarNode) else node.value
        nodes = [each for item in inner for each in (item if isinstance(item, tuple) else [item])]
        known[id(node)] = 1 + sum(_size(each, known) for each in nodes)
    return known[id(node)]


class _Loader(yaml.SafeLoader):
    def construct_document(self, node: Any) -> Any:
        if _size(node, {}) > MAX_VALUES:
            cause = f"with its aliases written out, it has more than {MAX_VALUES:,} values"
            raise yaml.MarkedYAMLError(None, None, cause, node.start_mark)
        return super().construct_document(node)

    def construct_mapping(self, node: Any, deep: bool = False) -> Any:
        """YAML lets the last of two equal keys win silently."""
        seen = set()
        for key, _ in node.value:
            if isinstance(key.value, str) and key.value in seen:
                raise yaml.MarkedYAMLError(
                    None, None, f"'{key.value}' is set twice", key.start_mark
                )
            seen.add(str(key.value))
        return super().construct_mapping(node, deep)


# YAML 1.1 takes 010 for eight, 08 for text, and 1:30 for ninety.
_NUMBERS = {
    "int": r"[-+]?\d[\d_]*|0x[\da-fA-F]+",
    # It also takes 1e4 for text, unless that has both a point and a signed exponent.
    "float": r"[-+]?(\d[\d_]*\.?\d*|\.\d+)([eE][-+]?\d+)?|[-+]?\.(inf|Inf|INF)|\.(nan|NaN|NAN)",
}
_Loader.yaml_implicit_resolvers = {
    start: [each for each in listed if each[0].rpartition(":")[2] not in _NUMBERS]
    for start, listed in _Loader.yaml_implicit_resolvers.items()
}
for _kind, _form in _NUMBERS.items():
    _pattern = re.compile(f"^(?:{_form})$", re.ASCII)
    _Loader.add_implicit_resolver(f"tag:yaml.org,2002:{_kind}", _pattern, list("-+.0123456789"))
_Loader.add_constructor(
    "tag:yaml.org,2002:int",
    lambda _, node: int(node.value.replace("_", ""), 16 if "x" in node.value else 10),
)


def read_yaml(path: Path) -> dict[str, Any]:
    try:
        document = yaml.load(read_bytes(path), _Loader)
    except yaml.reader.ReaderError:
        raise InputError(f"{path}: is not plain text in UTF-8; save it as UTF-8") from None
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise InputError(f"{path}, line {line}: {error.problem}") from None
    except RecursionError:
        raise InputError(f"{path}: its lists are nested too deeply") from None
    except (yaml.YAMLError, ValueError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(f"{path}: not valid YAML ({str(error).splitlines()[0]})") from None
    if document is None:
        raise InputError(f"{path}: the file is empty")
    if not isinstance(document, dict):
        raise InputError(f"{path}: expected lines of 'key: value'")
    return document
