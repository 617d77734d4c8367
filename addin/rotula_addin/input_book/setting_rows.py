"""Which settings each sheet lists."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

from rotula.codes.seismic.editions import CODE, CODES
from rotula.codes.seismic.seismic_code import SeismicCode
from rotula.core.parameters import Parameter, parameters_of
from rotula.description.schema import SheetSpec
from rotula.description.settings import ANALYSIS, SEISMIC
from rotula_addin.project.contents import OPTIONS

_ON_ANALYSIS = "eccentricity"


@dataclass
class SettingRow:
    """One row of a sheet of settings."""

    name: str  # of its field
    declared: Parameter
    by_code: dict[str, Parameter] = field(default_factory=dict)  # empty if it is the same under every code


def setting_rows(spec: SheetSpec, codes: Iterable[str] = CODES) -> list[SettingRow]:
    """Return the settings that a sheet lists, in their order. Those of Seismic belong to these codes."""
    general = parameters_of(SeismicCode)
    listed = [SettingRow(*item) for options in OPTIONS[spec] for item in parameters_of(options).items()]
    if spec is ANALYSIS:
        listed.insert(4, SettingRow(_ON_ANALYSIS, general[_ON_ANALYSIS]))
    if spec is not SEISMIC:
        return listed
    own: dict[str, SettingRow] = {}
    for code in sorted(codes, key=lambda code: code.endswith("2003")):  # its many settings would bury the others
        declared = parameters_of(CODES[code])
        for name in sorted(
            declared.keys() - general.keys(), key=lambda n: (n.startswith("r0"), list(declared).index(n))
        ):
            own.setdefault(declared[name].name.en, SettingRow(name, declared[name])).by_code[code] = declared[name]
    common = [SettingRow(*item) for item in general.items() if item[0] != _ON_ANALYSIS]
    shared = [row for row in own.values() if len(row.by_code) > 3]
    return [SettingRow("code", CODE), *shared, *common, *(row for row in own.values() if row not in shared)]
