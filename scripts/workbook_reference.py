"""docs/workbook-reference.md, from the declarations that the reader itself follows."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from rotula.codes.seismic.editions import CODES
from rotula.codes.seismic.seismic_code import SeismicCode
from rotula.core.parameters import Parameter, parameters_of
from rotula.core.units import Quantity, UnitSystem
from rotula.description.settings import SEISMIC
from rotula_addin.input_book.setting_rows import setting_rows
from rotula_addin.input_book.writer import help_of
from rotula_addin.project.contents import OPTIONS, SHEETS

_HEAD = """# Workbook reference

Every sheet, column and setting of format 1. [The workbook](workbook.md) says how they may be typed.
A unit in brackets is an example: any of that dimension serves. `scripts/build_shipped_files.py` writes this page.
"""


def reference_page() -> str:
    return "\n".join(_lines()) + "\n"


def _lines() -> Iterator[str]:
    yield _HEAD.rstrip()
    for spec in SHEETS:
        yield f"\n## {spec.name.en} ({spec.name.es})\n\n{spec.help.en}\n"
        if spec not in OPTIONS:
            yield from _table("Column", ((declared, "") for declared in spec.columns.values()))
            continue
        yield from _table("Setting", ((row.declared, "") for row in setting_rows(spec, ())))
        for code in CODES.values() if spec is SEISMIC else ():
            yield f"\n### Code: {code.name}\n\n{code.title.en}.{_general_notes(code)}\n"
            own = [row for row in setting_rows(spec, [code.name]) if row.by_code]
            yield from _table("Setting", ((r.declared, " **Unverified.**" * (r.name in code.unverified)) for r in own))


def _general_notes(code: type[SeismicCode]) -> str:
    general = parameters_of(SeismicCode)
    notes = (
        ("is not verified in the code's text", code.unverified),
        ("is a reading of an unclear text", code.readings),
    )
    return "".join(
        f" The default of {general[n].name.en} {note}." for note, names in notes for n in names if n in general
    )


def _table(what: str, rows: Iterable[tuple[Parameter, str]]) -> Iterator[str]:
    yield f"| {what} | In Spanish | Meaning |\n|---|---|---|"
    for declared, note in rows:
        unit = (
            f" [{UnitSystem.KN[declared.quantity].name}]"
            if declared.quantity not in (None, Quantity.RATIO) and declared.quantity
            else ""
        )
        choices = [f"`{c.en}`" + (f" (`{c.es}`)" if c.es != c.en else "") for c in (declared.choices or {}).values()]
        meaning = help_of(declared).en + (f" One of {', '.join(choices)}." if choices else "") + note
        yield f"| {declared.name.en}{unit} | {declared.name.es} | {meaning.replace('|', chr(92) + '|')} |"
