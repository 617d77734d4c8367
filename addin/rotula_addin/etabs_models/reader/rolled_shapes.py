"""This module estimates a rolled steel shape from its name, since the file holds none of its properties."""

from __future__ import annotations

import re
from fractions import Fraction

from rotula_addin.etabs_models.reader.shapes import ShapeProperties, angle, channel, pipe, tube, wide_flange

_INCH, _STEEL_PER_FOOT = 0.0254, 3.403  # lb/ft for each square inch
_SIZE = r"(\d{1,3}(?:-\d/[1-9]\d?|/[1-9]\d?|\.\d+)?|\.\d+)"
# The flange's width and thickness and the web's thickness, as a + b·depth in mm, fitted to each European series.
_EUROPEAN = {"IPE": ((38, 0.33), (3.7, 0.025), (2.9, 0.0148)), "UPN": ((35, 0.2), (5.5, 0.032), (4, 0.021))}
_HE_THICKNESS = {"A": ((4.5, 0.032), (3, 0.019)), "B": ((7, 0.04), (4, 0.023))}


def rolled_shape(name: str) -> ShapeProperties | None:
    """Return the approximate properties of a W, S, M, HP, C, HSS, L, IPE, HE or UPN shape, or None for another."""
    name = name.upper().replace(" ", "")
    if match := re.fullmatch(rf"(W|S|M|HP|C|MC){_SIZE}X{_SIZE}", name):
        return _by_weight(match[1], _inches(match[2]), _inches(match[3]) / _INCH)
    if match := re.fullmatch(rf"(HSS|L){_SIZE}X{_SIZE}(?:X{_SIZE})?", name):
        *sides, t = (_inches(size) for size in match.groups()[1:] if size)
        if not (0 < 2 * t < min(sides) and max(sides) < 1):  # larger numbers are millimetres
            return None
        if match[1] == "L":
            return angle(sides[0], sides[-1], t, t)
        t *= 0.93  # the design wall of AISC 360
        return tube(sides[0], sides[1], t, t) if len(sides) == 2 else pipe(sides[0], t)
    if match := re.fullmatch(r"(IPE|UPN|UNP)([1-9]\d{1,2})", name):
        d, series = int(match[2]), match[1].replace("UNP", "UPN")
        b, tf, tw = ((a + slope * d) / 1000 for a, slope in _EUROPEAN[series])
        return (wide_flange if series == "IPE" else channel)(d / 1000, b, tf, tw)
    if match := re.fullmatch(r"HE([AB]?)([1-9]\d{2})([AB]?)", name):
        if (series := match[1] + match[3]) not in _HE_THICKNESS:
            return None
        d = int(match[2])
        tf, tw = ((a + slope * min(d, 300 + (d - 300) / 2)) / 1000 for a, slope in _HE_THICKNESS[series])
        return wide_flange((d - 10 * (series == "A")) / 1000, min(d, 300) / 1000, tf, tw)
    return None


def _inches(typed: str) -> float:
    return float(sum(map(Fraction, typed.split("-")))) * _INCH


def _by_weight(series: str, depth: float, pounds_per_foot: float) -> ShapeProperties | None:
    """The area follows from the weight. The flanges are given the usual proportions, and 65 % of it."""
    area = pounds_per_foot / _STEEL_PER_FOOT * _INCH**2
    if not (0 < depth < 1.2 and 0 < area < depth**2):
        return None
    width = min(0.5 * depth, 0.1) if "C" in series else min(2.3 * area**0.5, 1.1 * depth)
    tf = 0.325 * area / width
    if 2 * tf >= depth:
        return None
    return (channel if "C" in series else wide_flange)(depth, width, tf, 0.35 * area / (depth - 2 * tf))
