"""Lists the modules, classes and functions that other modules use, and that lack a docstring of a whole sentence.

    python scripts/missing_docstrings.py [PATH ...]

A provision has its title, a worksheet function its help, and a method that overrides another has that one's docstring.
"""

from __future__ import annotations

import ast
import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
_DESCRIBED_BY_DECORATOR = re.compile(r"\.(provision|instead_of)\(|^worksheet_function\(|^overload$|\.setter$")
_FEWEST_WORDS = 4
_Definition = ast.ClassDef | ast.FunctionDef


def missing_docstrings() -> Iterator[tuple[Path, int, str]]:
    """Yield the file, the line and the name of each definition that lacks its sentence."""
    trees = {path: ast.parse(path.read_bytes()) for top in ("engine", "addin") for path in (ROOT / top).rglob("*.py")}
    words = {path: _names_in(tree) for path, tree in trees.items()}
    files_using = Counter(name for names in words.values() for name in names)
    classes = {node.name: node for tree in trees.values() for node in tree.body if isinstance(node, ast.ClassDef)}
    for path, tree in sorted(trees.items()):
        if not _has_sentence(tree):
            yield path, 1, "the module"
        for node in _public(tree):
            methods = _public(node) if isinstance(node, ast.ClassDef) else []
            for own in (node, *(method for method in methods if method.name not in _inherited(node, classes))):
                decorated = any(_DESCRIBED_BY_DECORATOR.search(ast.unparse(each)) for each in own.decorator_list)
                if files_using[own.name] > (own.name in words[path]) and not (decorated or _has_sentence(own)):
                    yield path, own.lineno, own.name


def _public(node: ast.Module | ast.ClassDef) -> list[_Definition]:
    return [own for own in node.body if isinstance(own, _Definition) and not own.name.startswith("_")]


def _inherited(node: _Definition, classes: dict[str, ast.ClassDef]) -> set[str]:
    names = (ast.unparse(base).partition("[")[0] for base in getattr(node, "bases", ()))
    bases = [classes[name] for name in names if name in classes and name != node.name]
    return {name for base in bases for name in (*(own.name for own in _public(base)), *_inherited(base, classes))}


def _names_in(tree: ast.Module) -> set[str]:
    fields = ("attr", "arg")  # a provision asks for a fact by the name of an argument
    imported = {node.name for node in ast.walk(tree) if isinstance(node, ast.alias)}
    return imported | {name for node in ast.walk(tree) for field in fields if (name := getattr(node, field, None))}


def _has_sentence(node: ast.Module | _Definition) -> bool:
    text = ast.get_docstring(node) or ""
    return len(text.split()) >= _FEWEST_WORDS and "." in text


if __name__ == "__main__":
    folders = [Path(name).resolve() for name in sys.argv[1:]] or [ROOT]
    for file, line, name in missing_docstrings():
        if any(file.is_relative_to(folder) for folder in folders):
            print(f"{file.relative_to(ROOT)}:{line}: {name}")
