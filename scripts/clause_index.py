"""Writes docs/clauses.md from the catalogues of provisions, and from the clause tests that name each one."""

from __future__ import annotations

import ast
import importlib
import pkgutil
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from string import Formatter
from types import ModuleType
from typing import Any

import rotula.codes
from rotula.core.text import say
from rotula.core.trace.provisions import Catalogue, Provision

ROOT = Path(__file__).resolve().parents[1]
_FIELDS = Formatter().parse
_FOLLOWED = ("ACI 318-19",)
_NO_SOURCE = "Criteria that follow the chosen codes, or belong to none"
_INTRODUCTION = """# Clause index

This page is generated from the source. It lists every provision that Rótula knows, with the function that holds its
formula and the tests that pin it. A run gives each provision of the chosen codes a status: checked, not applicable with
its reason, or not checked. A provision marked **not built** has no formula, and is reported as not checked wherever it
applies. A clause that is not on this page is neither checked nor reported. NEC-SE-HM and NSR-10 also inherit the
provisions of ACI 318-19 that they neither replace nor leave out.
"""


def catalogues() -> list[Catalogue]:
    """Find every catalogue under `rotula.codes`, once each."""
    found: dict[int, Catalogue] = {}
    for listed in pkgutil.walk_packages(rotula.codes.__path__, "rotula.codes."):
        for name, value in vars(importlib.import_module(listed.name)).items():
            if isinstance(value, Catalogue) and name != "SHARED":  # that one only holds provisions to adopt
                found.setdefault(id(value.provisions), value)
    return list(found.values())


def tests_by_provision() -> dict[Provision, list[tuple[Path, str]]]:
    """Map each provision to the clause tests that name it, in their body or in their parameters."""
    tests = defaultdict(list)
    for path in sorted((ROOT / "tests" / "clauses").rglob("test_*.py")):
        tree = ast.parse(path.read_text(encoding="utf-8"))
        imported = dict(_imported(tree))
        for test in tree.body:
            if isinstance(test, ast.FunctionDef) and test.name.startswith("test_"):
                named = (_resolved(node, imported) for node in ast.walk(test))
                for provision in dict.fromkeys(each for each in named if isinstance(each, Provision)):
                    tests[provision].append((path, test.name))
    by_formula = {provision.formula: pins for provision, pins in tests.items() if provision.formula}
    every = (provision for catalogue in catalogues() for provision in catalogue.provisions)
    return tests | {adopted: by_formula[adopted.formula] for adopted in every if adopted.formula in by_formula}


def clause_index() -> str:
    """Return the page, with a table for each code."""
    tests, by_source = tests_by_provision(), defaultdict[str, list[Provision]](list)
    for catalogue in catalogues():
        listed = by_source[catalogue.source]  # a code that follows another lists only what it cites as its own
        listed += [
            new
            for new in catalogue.provisions
            if new.source not in _FOLLOWED
            and not any(new.is_copy_of(old) and new.article == old.article for old in listed)
        ]
    lines = [_INTRODUCTION]
    for source, provisions in sorted(by_source.items(), key=lambda item: (not item[0], item[0])):
        lines += [
            f"## {source or _NO_SOURCE}",
            "",
            "| Clause | Provision | Status | Function | Tests |",
            "|---|---|---|---|---|",
        ]
        for provision in sorted(provisions, key=lambda each: _in_book_order(say(each.article, "en"))):
            pins = ", ".join(_link(name, path) for path, name in tests.get(provision, ()))
            article = f"{provision.source} {say(provision.article, 'en')}".strip()
            lines.append(f"| {article} | {_title(provision)} | {_status(provision)} | {pins} |")
        lines.append("")
    return "\n".join(lines)


def _imported(tree: ast.Module) -> Iterator[tuple[str, Any]]:
    for node in tree.body:
        if isinstance(node, ast.ImportFrom) and node.module and node.module.startswith("rotula.codes"):
            module = importlib.import_module(node.module)
            for alias in node.names:
                value = getattr(module, alias.name, None) or importlib.import_module(f"{node.module}.{alias.name}")
                yield alias.asname or alias.name, value


def _resolved(node: ast.AST, imported: dict[str, Any]) -> Any:
    if isinstance(node, ast.Attribute) and isinstance(owner := _resolved(node.value, imported), ModuleType):
        return getattr(owner, node.attr, None)
    return imported.get(node.id) if isinstance(node, ast.Name) else None


def _in_book_order(article: str) -> list[tuple[int, str]]:
    pieces = article.replace(",", ".").replace(" ", ".").split(".")
    return [(int(piece), "") if piece.isdigit() else (1000, piece) for piece in pieces]


def _title(provision: Provision) -> str:
    def everywhere(field: str) -> str:
        return " and ".join(dict.fromkeys(part.words[field].en for part in provision.parts))

    return provision.title.en.format(
        **{field: everywhere(field) for _, field, *_ in _FIELDS(provision.title.en) if field}
    )


def _status(provision: Provision) -> str:
    if provision.formula is None:
        return "**not built** | "
    return "checked | " + _link(provision.formula.__name__, Path(provision.formula.__code__.co_filename))


def _link(name: str, path: Path) -> str:
    return f"[`{name}`](../{path.resolve().relative_to(ROOT).as_posix()})"
