"""The shear that beams must resist, and the rules on their hoops."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rotula.arrays import Bools, Floats
from rotula.codes.concrete.detailing import Ductility
from rotula.codes.concrete.shear import Stirrups, Web
from rotula.codes.e060_2009.detailing import least_tie
from rotula.design.bars.hoops import Hooping, capacity_shear_rule, shear_rules
from rotula.design.beams import actions
from rotula.design.beams.strength import (
    AREA,
    BOTTOM_FACES,
    COUNT,
    DEPTH,
    OUTER_COUNT,
    THICKEST,
    THINNEST,
    TOP_FACES,
    Beams,
)
from rotula.design.beams.torsion import Twisted, torsion_of, torsion_rules
from rotula.design.capacity.formulas import antibuckling_spacing, burgos
from rotula.design.rules import Rule, each, everywhere
from rotula.linear.forces import M_H, V_H, P
from rotula.text import Text, listed
from rotula.trace.expression import Clause, Sym, cases, constant, given, maximum, minimum, step
from rotula.units import MM, Quantity

_BEAMS = Text("beams, ", "vigas, ")
_CLASS_FLAGS = {Ductility.FRAME: "k_p", Ductility.WALLS: "k_m"}  # 1 for a beam of a frame, or of a wall system
_HINGE_SPACING = Text("Hoop spacing in beam hinges", "Espaciamiento de estribos en rótulas de vigas")
_FACES = TOP_FACES + BOTTOM_FACES


@dataclass(frozen=True, eq=False)
class BeamShear:
    """`bounded` lets design go on with no gravity cases, by taking the envelope's shear for the gravity one."""

    beams: Beams
    bounded: bool = False

    @cached_property
    def end_zone(self) -> Floats:
        """As given, or else 2h past the hinge; never past midspan."""
        beams, own = self.beams, self.beams.given("end_zone")
        return np.minimum(
            np.where(np.isnan(own), beams.offset + 2 * beams.h.value[:, 0], own), beams.ln.value[:, 0] / 2
        )

    @cached_property
    def web(self) -> Web:
        beams, beam = self.beams, self.beams.section
        d = each("d", beams.layers[DEPTH].min(axis=1), Quantity.SIZE)
        steel = each("A_s", beams.layers[AREA].min(axis=1), Quantity.AREA)
        tension = np.minimum(beams.basis.demands.bounds(P)[0][beams.index].min(axis=1), 0)
        if (tension > -1.0).all():
            return Web(bw=beam.bw, d=d, fc=beam.fc, As=steel)
        gross = each("A_g", beams.basis.members.area[beams.index], Quantity.AREA)
        return Web(bw=beam.bw, d=d, fc=beam.fc, As=steel, Nu=each("N_u", tension, Quantity.FORCE), Ag=gross)

    @cached_property
    def simple(self) -> Floats | None:
        """(beams, stations): the simple span's shear under the gravity load that goes with the earthquake."""
        beams, gravity = self.beams, self.beams.basis.with_earthquake
        if gravity is not None:
            return actions.simple_shear(beams.envelope.where, gravity[beams.index])
        where = beams.envelope.where
        return beams.envelope.shear * np.where(where <= where[:, -1:] / 2, 1, -1) if self.bounded else None

    @cached_property
    def hinges_in_span(self) -> Bools:
        """(beams, 1): under sway, the sagging hinge forms past the end zone and not at the face."""
        beams, gravity = self.beams, self.beams.basis.with_earthquake
        if gravity is None:
            return ~everywhere(len(beams))
        where, nominal = beams.envelope.where, beams.at_hinges.nominal_with_slab.value
        hinges, moment = (beams.offset, where[:, -1] - beams.offset), gravity[beams.index, :, M_H]
        share = (where - hinges[0][:, None]) / (hinges[1] - hinges[0])[:, None]
        first, second = (actions.at_distance(where, moment, x)[:, None] for x in hinges)
        free = moment - first * (1 - share) - second * share
        senses = (
            nominal[:, [3]] * (1 - share) - nominal[:, [2]] * share,
            nominal[:, [5]] * share - nominal[:, [0]] * (1 - share),
        )
        inner = (self.end_zone, where[:, -1] - self.end_zone)
        peak = np.max([actions.greatest_between(where, free + sway, *inner) for sway in senses], axis=0)
        return np.asarray((peak > nominal[:, 4])[:, None] & (beams.ductility != Ductility.GRAVITY))

    @cached_property
    def twisted(self) -> Twisted | None:
        return torsion_of(self.beams)

    @cached_property
    def design_shears(self) -> dict[bool, tuple[Sym, Bools]]:
        """At the ends (True) and between them: (beams, 2) shears, and where the earthquake gives half or more."""
        return {at_ends: self._design_shear(at_ends) for at_ends in (True, False)}

    @cached_property
    def overstrength_sway(self) -> Sym:
        beams = self.beams
        between = step("l_1", beams.ln - 2 * each("x_h", beams.offset, Quantity.LENGTH), Quantity.LENGTH)
        return self._sway(beams.at_hinges.overstrength, "M_o", "V_Eo", between if beams.offset.any() else None)

    @cached_property
    def capacity_shears(self) -> dict[bool, Sym]:
        sway = self.overstrength_sway
        return {at: step("V_u", self.gravity(at) + sway, Quantity.FORCE, burgos("(5.12)")) for at in (True, False)}

    def rules(self, hoops: Hooping) -> Iterator[Rule]:
        beams, basis, web = self.beams, self.beams.basis, self.web
        code, what = basis.rules.code, _BEAMS + hoops.zone
        has_zone = (
            everywhere(len(beams)) if hoops.at_ends else (2 * self.end_zone < beams.ln.value[:, 0] - 1e-6)[:, None]
        )
        area = step("A_v", each("n", hoops.legs[:, 0]) * hoops.leg, Quantity.AREA)
        stirrups, (Vu, swayed) = Stirrups(Av=area, s=hoops.s, fyt=beams.section.fy), self.design_shears[hoops.at_ends]
        Vc = code.shear.concrete(web, stirrups)
        if hoops.at_ends and (basis.rules.hinges_lose_vc or basis.options.hinges_without_vc):
            lost = given("k_c", np.where(swayed, 0.0, 1.0), clause=basis.rules.clause("beam-shear"))
            Vc = step("V_c,h", lost * Vc, Quantity.FORCE, lost.clause)
        yield from shear_rules(code, what, web, stirrups, Vu, Vc, has_zone)
        if hoops.at_ends:
            yield from self._hinge_rules(hoops)
        if self.twisted:
            yield from torsion_rules(beams, web, self.twisted, hoops, stirrups, Vu, Vc, has_zone)
        if basis.by_capacity:
            seismic = has_zone & (beams.ductility != Ductility.GRAVITY)
            concrete = None if hoops.at_ends else Vc
            yield capacity_shear_rule(code, what, web, stirrups, self.capacity_shears[hoops.at_ends], concrete, seismic)
            yield from self._capacity_ties(hoops, seismic)

    def zone_rules(self) -> Iterator[Rule]:
        beams = self.beams
        reach = 2 * beams.h + each("x_h", beams.offset, Quantity.LENGTH) if beams.offset.any() else 2 * beams.h
        needed = step("l_o,req", minimum(reach, beams.ln / 2), Quantity.LENGTH)
        for kind, mask in beams.classes:
            title, length = (
                Text("Length of beam hoop zones", "Longitud de confinamiento en vigas"),
                each("l_o", self.end_zone, Quantity.LENGTH),
            )
            yield Rule("confinement", title, beams.basis.rules.clause("beam-hoops", kind), needed, length, mask)

    def _in_zone(self, values: Floats, at_ends: bool) -> Floats:
        """(beams, 2): the greatest in that zone, on each side of midspan."""
        where, zone = self.beams.envelope.where, self.end_zone
        clear = where[:, -1]
        parts = ((0 * zone, zone), (clear - zone, clear)) if at_ends else ((zone, clear / 2), (clear / 2, clear - zone))
        return np.column_stack([actions.greatest_between(where, values, *part) for part in parts])

    def gravity(self, at_ends: bool) -> Sym:
        """(beams, 2): what adds to the sway that hogs the start, and to the one that hogs the end."""
        assert self.simple is not None
        values = np.column_stack([self._in_zone(sign * self.simple, at_ends).max(axis=1) for sign in (1, -1)])
        return each("V_g", values, Quantity.FORCE, Text("Simple-span shear", "Cortante isostático"))

    def _sway(self, moments: Sym, symbol: str, result: str, span: Sym | None = None) -> Sym:
        """(beams, 2): with the start hogging, and with the end."""
        rows = np.arange(len(self.beams))[:, None]
        hogging = moments.at((rows, np.array(TOP_FACES)), (len(rows), 6))  # type: ignore[arg-type]
        sagging = moments.at((rows, np.array(BOTTOM_FACES[::-1])), (len(rows), 6))  # type: ignore[arg-type]
        ends = replace(hogging, symbol=f"{symbol}1") + replace(sagging, symbol=f"{symbol}2")
        return step(result, ends / (self.beams.ln if span is None else span), Quantity.FORCE, moments.clause)

    def _design_shear(self, at_ends: bool) -> tuple[Sym, Bools]:
        beams, rules = self.beams, self.beams.basis.rules
        largest = self._in_zone(beams.envelope.shear, at_ends).max(axis=1)
        analysed = each("V_ua", largest, Quantity.FORCE, Text("Shear of the analysis", "Cortante del análisis"))
        seismic, label = beams.ductility != Ductility.GRAVITY, Text("Design shear", "Cortante de diseño")
        if self.simple is None:
            # Whatever the gravity load, the hinges of a frame deliver their own shear.
            sway = self._sway(beams.probable, "M_pr", "V_pr")
            least = step("V_u", maximum(sway, analysed), Quantity.FORCE, sway.clause, label)
            return least if (beams.ductility == Ductility.FRAME).all() else analysed, seismic
        gravity, sway, chosen = self.gravity(at_ends), self._sway(beams.probable, "M_pr", "V_pr"), analysed
        for kind, mask in beams.classes:
            hinged = gravity + sway if kind == Ductility.FRAME else self._in_wall_system(gravity, at_ends)
            own = maximum(hinged, analysed)
            chosen = own if mask.all() else cases((each(_CLASS_FLAGS[kind], mask) > 0, own), otherwise=chosen)
        clause = Clause(
            rules.edition.source, listed((rules.clause("beam-shear", k).article for k, _ in beams.classes), "; ")
        )
        shear = step("V_u", chosen, Quantity.FORCE, clause, label)
        return shear, seismic & (2 * sway.value >= shear.value)

    def _in_wall_system(self, gravity: Sym, at_ends: bool) -> Sym:
        beams = self.beams
        hinged = gravity + self._sway(beams.nominal_with_slab, "M_n", "V_Mn")
        amplified = [
            (c.largest(V_H) + 1.5 * c.sway[..., V_H])[beams.index]
            for c in beams.basis.demands.seismic
            if c.sway is not None
        ]
        if len(amplified) < len(beams.basis.demands.seismic):
            return hinged
        largest = self._in_zone(np.max(amplified, axis=0), at_ends).max(axis=1)
        return minimum(hinged, each("V_2.5E", largest, Quantity.FORCE))

    def _leg_spacing(self, hoops: Hooping) -> Sym:
        across = self.beams.section.bw.value[:, 0] - 2 * self.beams.basis.options.cover - hoops.diameter
        return each("h_x", across / (hoops.legs[:, 0] - 1), Quantity.SIZE)

    def _hinge_rules(self, hoops: Hooping) -> Iterator[Rule]:
        beams, rules = self.beams, self.beams.basis.rules
        thinnest = each("d_b", beams.layers[THINNEST][:, _FACES].min(axis=1), Quantity.SIZE)
        thickest = each("d_b", beams.layers[THICKEST].max(axis=1), Quantity.SIZE)
        for kind, mask in beams.classes:
            clause = rules.clause("beam-hoops", kind)
            most = rules.beam_hinge_spacing(kind, d=self.web.d, db=thinnest, dh=hoops.dh, fy=beams.section.fy)
            yield Rule("confinement", _HINGE_SPACING, clause, hoops.s, most, mask)
            if "ties" in rules.lacks:
                continue
            least = least_tie(thickest, in_frame_beam=kind == Ductility.FRAME)
            yield Rule(
                "confinement",
                Text("Size of beam hoops", "Diámetro de estribos en vigas"),
                clause,
                least,
                hoops.dh,
                mask,
            )
            if kind == Ductility.FRAME:
                title, widest = (
                    Text("Leg spacing in beams", "Separación de ramas en vigas"),
                    given("h_x,max", 0.3, Quantity.SIZE),
                )
                yield Rule("confinement", title, clause, self._leg_spacing(hoops), widest, mask)

    def _capacity_ties(self, hoops: Hooping, applies: Bools) -> Iterator[Rule]:
        layers, fy, d = self.beams.layers, self.beams.section.fy, self.web.d
        db, clause = each("d_b", layers[THINNEST].min(axis=1), Quantity.SIZE), burgos("5.1")
        if not hoops.at_ends:
            most = step("s_max", minimum(d / 3, 12 * db, constant(200, MM)), Quantity.SIZE, clause)
            title = Text("Hoop spacing at a span hinge", "Espaciamiento de estribos en una rótula del tramo")
            yield Rule("confinement", title, clause, hoops.s, most, applies & self.hinges_in_span)
            return
        most = step("s_max", minimum(d / 4, 8 * db, 24 * hoops.dh, constant(300, MM)), Quantity.SIZE, clause)
        yield Rule("confinement", _HINGE_SPACING, clause, hoops.s, most, applies)
        outer, legs = layers[OUTER_COUNT][:, _FACES], hoops.legs[:, :1]
        unheld = np.maximum(outer - legs, 0)
        # A corner leg takes half of the loose bars next to it, and an inner leg half from each side.
        relying = 1 + unheld / np.maximum(legs - 1, 2) + (layers[COUNT][:, _FACES] > outer)
        held = each("ΣA_b", relying * np.pi * layers[THICKEST][:, _FACES] ** 2 / 4, Quantity.AREA)
        spacing = antibuckling_spacing(leg=hoops.leg, held=held, fy=fy, fyt=fy)
        yield Rule(
            "antibuckling",
            Text("Ties against buckling of beam bars", "Estribos contra el pandeo en vigas"),
            burgos("(5.15)"),
            hoops.s,
            spacing,
            applies,
        )
        title = Text("Distance between held beam bars", "Distancia entre barras sujetas en vigas")
        yield Rule(
            "antibuckling",
            title,
            clause,
            self._leg_spacing(hoops),
            given("h_x,max", 0.2, Quantity.SIZE),
            applies & (unheld > 0),
        )
