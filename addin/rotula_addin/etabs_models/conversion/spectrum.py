"""This module writes the spectrum of one of a model's response spectrum cases."""

from __future__ import annotations

from typing import Any

import numpy as np

from rotula.codes.seismic.editions import CODES
from rotula.codes.seismic.seismic_code import period_of
from rotula.core.errors import InputError
from rotula.core.parameters import parameters_of
from rotula.core.text import Text, listed
from rotula.core.units import G
from rotula.description.sheets.seismic import SPECTRUM
from rotula_addin.etabs_models.conversion.draft import WorkbookDraft
from rotula_addin.etabs_models.reader.entries import ModelEntry
from rotula_addin.etabs_models.reader.spectra import EtabsSpectrumCase

_LONGEST_PERIOD = 10.0
_PERIODS = np.concatenate([np.arange(0, 100, 2), np.arange(100, 300, 5), np.arange(300, 1001, 25)]) / 100
_REGIONS = {1.8: "Costa", 2.48: "Sierra", 2.6: "Oriente"}  # of NEC-15, by their η

_TO_CHOOSE = Text(
    " Choose a Code on the sheet Seismic, or fill in the sheet Spectrum.",
    " Elija una Norma en la hoja Sismo, o llene la hoja Espectro.",
)
_NO_CASE = Text("The model has no response spectrum case.", "El modelo no tiene casos de espectro de respuesta.")
_IN_A_FILE = Text(
    "The spectrum is in the file '{file}', which is not part of the model. ETABS multiplies it by {scale:.5g} g.",
    "El espectro está en el archivo '{file}', que no forma parte del modelo. ETABS lo multiplica por {scale:.5g} g.",
)
_OF_A_CODE = Text(
    "The model gives its spectrum only by these parameters: {parameters}. ETABS multiplies it by {scale:.5g} g.",
    "El modelo da su espectro solo con estos parámetros: {parameters}. ETABS lo multiplica por {scale:.5g} g.",
)
_TABULATED = Text(
    "The file has no values for its spectrum. They are computed by {code}, from these parameters: {parameters}.",
    "El archivo no trae los valores de su espectro. Se calculan con {code}, a partir de estos parámetros: "
    "{parameters}.",
)
_BROUGHT = Text(
    "The sheet Spectrum has the function '{function}' times {scale:.5g} g, as in this case, and its damping is "
    "brought too. To check the building by a code, clear that sheet and choose the Code on the sheet Seismic.",
    "La hoja Espectro tiene la función '{function}' por {scale:.5g} g, como en este caso, y también se importa su "
    "amortiguamiento. Para verificar con una norma, borre esa hoja y elija la Norma en la hoja Sismo.",
)
_OTHER = Text(
    "This spectrum case is not brought. Along {direction}, it has the function '{function}' times {scale:.5g} g.",
    "Este caso espectral no se importa. En {direction}, tiene la función '{function}' por {scale:.5g} g.",
)
_TWO_SPECTRA = Text(
    "One spectrum serves both directions, though along {direction} the model has '{function}' times {scale:.5g} g.",
    "Un solo espectro sirve para ambas direcciones, aunque en {direction} el modelo tiene '{function}' por "
    "{scale:.5g} g.",
)
_EXTENDED = Text(
    "The spectrum keeps its last value up to 10 s, as it does in ETABS.",
    "El espectro conserva su último valor hasta 10 s, como en ETABS.",
)
_TURNED = Text(
    "The spectrum acts along X and Y, though this case is turned.",
    "El espectro actúa en X y en Y, aunque este caso está girado.",
)
_RULE = Text(
    "Modes are combined by CQC, and not by {rule} as in this case.",
    "Los modos se combinan por CQC, y no por {rule} como en este caso.",
)
_TOGETHER = Text(
    "This case shakes X and Y together, in a way that is not brought. Choose Directions on the sheet Seismic.",
    "Este caso sacude X e Y a la vez, de una forma que no se importa. Elija Direcciones en la hoja Sismo.",
)
_ECCENTRICITY = Text(
    "The accidental eccentricity is {share:g}, the largest of the spectrum cases.",
    "La excentricidad accidental es {share:g}, la mayor de los casos espectrales.",
)


def write_spectrum(draft: WorkbookDraft, cases: list[EtabsSpectrumCase]) -> None:
    """Add the spectrum of the first case that has one, with its damping and eccentricity, or say why there is none."""
    findings = draft.findings
    if not cases:
        findings.left_out(_NO_CASE + _TO_CHOOSE)
        return
    if 0 < (share := max(case.eccentricity for case in cases)) < 0.5:
        draft.settings["eccentricity"] = share
        findings.brought(_ECCENTRICITY.format(share=share))
    strongest = {name: max(case.scale for case in cases if case.name == name) for name in {c.name for c in cases}}
    every, cases = cases, [case for case in cases if case.scale > strongest[case.name] / 2] or cases
    tables = ((case, case.points or _of_code(draft, case.function)) for case in cases if case.scale)
    chosen, points = next(((case, points) for case, points in tables if _is_usable(points)), (None, ()))
    if chosen is None:
        for case in cases:
            text = _IN_A_FILE if "FILE" in case.function else _OF_A_CODE
            facts = {"file": case.function.text("FILE", ""), "parameters": _parameters(case.function)}
            findings.left_out(text.format(**facts, scale=case.scale / G) + _TO_CHOOSE, case)
        return
    if points[-1][0] < _LONGEST_PERIOD:
        points = (*points, (_LONGEST_PERIOD, points[-1][1]))
        findings.assumed(_EXTENDED, chosen)
    draft.rows[SPECTRUM] = [{"period": period, "ordinate": value * chosen.scale} for period, value in points]
    if 0 < chosen.damping < 0.5:
        draft.settings["damping_ratio"] = chosen.damping
    if chosen.combination == "SRSS":
        draft.settings["modal_rule"] = "srss"
    elif chosen.combination != "CQC":
        findings.differs(_RULE.format(rule=chosen.combination), chosen)
    if chosen.angle % 90:
        findings.differs(_TURNED, chosen)
    if together := [case for case in every if case.name == chosen.name and case.direction != chosen.direction]:
        share = together[0].scale / chosen.scale
        if chosen.directions == "SRSS" and (share > 0.9 or abs(share - 0.3) < 0.03):
            draft.settings["direction_rule"] = "srss" if share > 0.9 else "100-30-srss"
        elif share:
            findings.differs(_TOGETHER, chosen)
    across = next((case for case in cases[cases.index(chosen) :] if case.direction != chosen.direction), None)
    for case in cases:
        facts = {"direction": case.direction, "function": case.function.name, "scale": case.scale / G}
        if case.function is chosen.function and abs(case.scale / chosen.scale - 1) < 1e-3:
            findings.brought(_BROUGHT.format(function=chosen.function.name, scale=chosen.scale / G), case)
        elif case is across:
            findings.differs(_TWO_SPECTRA.format(**facts), case)
        else:
            findings.left_out(_OTHER.format(**facts), case)


def _is_usable(points: tuple[tuple[float, float], ...]) -> bool:
    return len(points) > 1 and points[0][0] >= 0 and any(value for _, value in points)


def _parameters(function: ModelEntry) -> Text:
    return listed(f"{key} {value}" for key, (value, _) in function.values.items() if key not in ("FUNCTYPE", "TIMEVAL"))


def _of_code(draft: WorkbookDraft, function: ModelEntry) -> tuple[tuple[float, float], ...]:
    """Return the periods and the values of Sa/g that the parameters of E.030 or NEC-15 give, or nothing."""
    kind = function.keyword("SPECTYPE")
    try:
        if "E.030" in kind:
            edition, zone = CODES["E.030-2018"], function.keyword("ZONE").removeprefix("ZONE")
            site = {"zone": zone, "category": function.keyword("CATEGORY").replace("A", "A2")[:2]}
            factor = 1 / (
                function.positive("R0", (0, 0)) * function.positive("IA", (0, 0)) * function.positive("IP", (0, 0))
            )
            given: dict[str, Any] = {}
        elif "NEC-SE-DS" in kind:
            edition, z = CODES["NEC-15"], function.number("ZONE")
            zone = {0.15: "I", 0.25: "II", 0.3: "III", 0.35: "IV", 0.4: "V", 0.5: "VI"}.get(z, "")
            site = {"zone": zone, "category": "other", "region": _REGIONS.get(function.number("ETA"), "")}
            factor = function.number("I") / function.positive("R", (0, 0))
            given = {name: function.number(name.upper()) for name in ("fa", "fd", "fs")}
        else:
            return ()
        declared = parameters_of(edition)
        site |= {"system_x": "frames", "soil": function.keyword("SOILTYPE")}
        code = edition(**{name: declared[name].choose(typed) for name, typed in site.items()}, **given)
    except InputError:
        return ()
    draft.findings.assumed(_TABULATED.format(code=edition.name, parameters=_parameters(function)), function)
    values = code.spectrum(period_of(np.maximum(_PERIODS, 1e-9)), ramp=False).value * factor
    return tuple(zip(_PERIODS.tolist(), values.tolist(), strict=True))
