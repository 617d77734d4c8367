"""The shear that columns must resist, and the rules on their hoops. Pairs are along h, then along b."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rotula.arrays import Bools, Floats
from rotula.codes.aci318_19.detailing import ACIDetailing
from rotula.codes.concrete.detailing import Core, Ductility, confining_share
from rotula.codes.concrete.shear import Stirrups, Web
from rotula.codes.e060_2009.detailing import MOST_LOOSE_GAP, least_tie
from rotula.design.bars.hoops import Hooping, capacity_shear_rule, shear_rules
from rotula.design.bars.placing import bars_across
from rotula.design.bars.schedule import ColumnBars
from rotula.design.capacity.actions import CapacityActions
from rotula.design.capacity.formulas import antibuckling_spacing, burgos, splice_spacing
from rotula.design.columns.joints import BeamsAtJoints
from rotula.design.columns.strength import Uprights
from rotula.design.rules import Rule, each, everywhere
from rotula.linear.forces import V_B, V_H, P
from rotula.text import Text
from rotula.trace.expression import Sym, given, maximum, minimum, step
from rotula.units import MM, Quantity

_COLUMNS = Text("columns, ", "columnas, ")
_CONFINING = Text("Confining steel of columns", "Refuerzo de confinamiento en columnas")
_SPACING = Text("Hoop spacing in columns: ", "Espaciamiento de estribos en columnas: ")


@dataclass(frozen=True, eq=False)
class ColumnHoops:
    columns: Uprights[ColumnBars]
    at: BeamsAtJoints | None = None
    capacity: CapacityActions | None = None

    @property
    def ductility(self) -> Ductility:
        return max(self.columns.basis.ductilities)

    @cached_property
    def is_round(self) -> Bools:
        return np.asarray(self.columns.basis.members.shape[self.columns.index, None] == "circle")

    @cached_property
    def diameters(self) -> tuple[Floats, Floats]:
        """Of the thinnest and the thickest bar."""
        sizes = [[bar.diameter for bar in bars.bars] for bars in self.columns.bars]
        return np.array(list(map(min, sizes))), np.array(list(map(max, sizes)))

    @cached_property
    def holdable(self) -> Floats:
        """(columns, 2): the most legs along h and along b."""
        counts = np.array([bars_across(section) for section in self.columns.strength.nominal.sections], dtype=float)
        return np.where(self.is_round, 2.0, counts[self.columns.which])

    @cached_property
    def least_zone(self) -> Sym:
        columns = self.columns
        side = each("h_max", columns.depths.max(axis=1), Quantity.SIZE)
        return columns.basis.rules.end_zone(self.ductility, side=side, ln=columns.ln)

    @cached_property
    def end_zone(self) -> Floats:
        own = np.array([bars.end_zone for bars in self.columns.bars], dtype=float)
        return np.minimum(np.where(np.isnan(own), self.least_zone.value[:, 0], own), self.columns.ln.value[:, 0] / 2)

    @cached_property
    def web(self) -> Web:
        """With the least axial load."""
        columns, members = self.columns, self.columns.basis.members
        hoop = np.array([bars.hoop.diameter for bars in columns.bars])
        inset = (columns.basis.options.cover + hoop + self.diameters[1] / 2)[:, None]
        widths = np.column_stack([members.web, members.flange])[columns.index]
        return Web(
            bw=each("b_w", widths, Quantity.SIZE),
            d=each("d", np.where(self.is_round, 0.8 * columns.depths, columns.depths - inset), Quantity.SIZE),
            fc=columns.fc,
            Nu=each("N_u", columns.basis.demands.bounds(P)[0][columns.index].min(axis=1), Quantity.FORCE),
            Ag=columns.gross,
            As=each("A_s", columns.steel.value / 4, Quantity.AREA),
            is_column=True,
        )

    @cached_property
    def design_shear(self) -> Sym:
        """(columns, 2)."""
        columns, basis, frame = self.columns, self.columns.basis, self.ductility == Ductility.FRAME
        demands, clause = basis.demands, basis.rules.clause("column-shear", self.ductility)
        largest = np.column_stack([demands.largest(side)[columns.index].max(axis=1) for side in (V_H, V_B)])
        analysed = each("V_ua", largest, Quantity.FORCE, Text("Shear of the analysis", "Cortante del análisis"))
        own, name = columns.greatest_moments(columns.seismic_loads(), probable=frame), "M_pr" if frame else "M_n"
        if basis.sways and len(basis.sways) == 1:  # a plane frame does not bend out of its plane
            own = own * (largest > 1.0)[:, None, :]
        ends = [each(f"{name}{end + 1}", own[:, end], Quantity.MOMENT) for end in (0, 1)]
        if frame and self.at:
            at = self.at
            delivered = at.on_columns(at.total("probable").max(axis=2) * at.known, at.column_shares)[columns.index]
            delivered = np.where(delivered > 0, delivered, own)
            ends = [minimum(ends[end], each(f"M_v{end + 1}", delivered[:, end], Quantity.MOMENT)) for end in (0, 1)]
        hinged = step("V_e", (ends[0] + ends[1]) / columns.ln, Quantity.FORCE, clause)
        if not frame and all(c.sway is not None for c in demands.seismic):
            amplified = [np.abs(c.steady) + c.swing + 1.5 * c.sway for c in demands.seismic if c.sway is not None]
            shears = np.max(amplified, axis=0)[columns.index][..., [V_H, V_B]].max(axis=1)
            hinged = minimum(hinged, each("V_2.5E", shears, Quantity.FORCE))
        return step(
            "V_u", maximum(hinged, analysed), Quantity.FORCE, clause, Text("Design shear", "Cortante de diseño")
        )

    def rules(self, hoops: Hooping) -> Iterator[Rule]:
        columns, basis, web = self.columns, self.columns.basis, self.web
        rules, what, count = basis.rules, _COLUMNS + hoops.zone, len(columns)
        there = everywhere(count) if hoops.at_ends else (2 * self.end_zone < columns.ln.value[:, 0] - 1e-6)[:, None]
        legs = self.shear_legs(hoops.legs)
        stirrups = Stirrups(Av=step("A_v", each("n", legs) * hoops.leg, Quantity.AREA), s=hoops.s, fyt=columns.fy)
        Vc = rules.code.shear.concrete(web, stirrups)
        if hoops.at_ends and (rules.hinges_lose_vc or basis.options.hinges_without_vc):
            assert web.Nu is not None
            light = web.Nu.value < (columns.gross * columns.fc).value / 20
            kept = given("k_c", np.where(light, 0.0, 1.0), clause=rules.clause("column-shear"))
            Vc = step("V_c,h", kept * Vc, Quantity.FORCE, kept.clause)
        yield from shear_rules(rules.code, what, web, stirrups, self.design_shear, Vc, there)
        side = each("b_min", web.bw.value.min(axis=1), Quantity.SIZE)
        db = each("d_b", self.diameters[0], Quantity.SIZE)
        if hoops.at_ends:
            hx = each("h_x", self._leg_spacing(hoops).max(axis=1), Quantity.SIZE)
            most = rules.column_end_spacing(self.ductility, side=side, db=db, hx=hx, fy=columns.fy)
            yield from self._confinement(hoops)
        else:
            most = rules.column_middle_spacing(self.ductility, side=side, db=db, dh=hoops.dh, fy=columns.fy)
        assert most.clause
        yield Rule("confinement", _SPACING + hoops.zone, most.clause, hoops.s, most, there)
        if self.capacity:
            shear, known = self.capacity.hoop_shear()
            least = replace(web, Nu=each("N_u", self.capacity.axial.min(axis=(1, 2, 3, 4)), Quantity.FORCE))
            concrete = rules.code.shear.concrete(least, stirrups)
            yield capacity_shear_rule(rules.code, what, least, stirrups, shear, concrete, there & known)
            yield from self._capacity_ties(hoops, side, db, there)

    def shear_legs(self, legs: Floats) -> Floats:
        """In a T or L only the legs within the web run its whole depth."""
        return np.asarray(np.maximum(np.floor(legs * self.web.bw.value / self.columns.depths[:, ::-1] + 1e-9), 2))

    def zone_rules(self) -> Iterator[Rule]:
        least, columns = self.least_zone, self.columns
        assert least.clause
        needed = step("L_o,req", minimum(least, columns.ln / 2), Quantity.SIZE, least.clause)
        title = Text("Length of column hoop zones", "Longitud de confinamiento en columnas")
        yield Rule(
            "confinement",
            title,
            least.clause,
            needed,
            each("l_o", self.end_zone, Quantity.SIZE),
            everywhere(len(columns)),
        )

    def _held_gaps(self, hoops: Hooping) -> tuple[Floats, Floats]:
        """(columns, 2): the pitch of the bars, and the most pitches between two legs."""
        inset = 2 * (self.columns.basis.options.cover + hoops.diameter) + self.diameters[1]
        pitch = (self.columns.depths[:, ::-1] - inset[:, None]) / (self.holdable - 1)
        return pitch, np.ceil((self.holdable - 1) / (np.minimum(hoops.legs, self.holdable) - 1) - 1e-9)

    def _leg_spacing(self, hoops: Hooping) -> Floats:
        pitch, gaps = self._held_gaps(hoops)
        return np.asarray(pitch * gaps * ~self.is_round)

    def _core(self, hoops: Hooping) -> Core:
        columns, members, cover = self.columns, self.columns.basis.members, self.columns.basis.options.cover
        b, h, gross = members.b[columns.index], members.h[columns.index], columns.gross.value[:, 0]
        within = np.where(
            self.is_round[:, 0], np.pi * (b - 2 * cover) ** 2 / 4, gross - 2 * cover * (b + h) + 4 * cover**2
        )
        return Core(
            outside=each("b_ext", columns.depths[:, ::-1] - 2 * cover, Quantity.SIZE),
            dh=hoops.dh,
            Ag=columns.gross,
            Ach=each("A_ch", within, Quantity.AREA),
            fc=columns.fc,
            fyt=columns.fy,
            Pu=each("P_u", self._greatest_load, Quantity.FORCE),
            held_bars=each("n_l", 2 * hoops.legs.sum(axis=1) - 4),
        )

    @cached_property
    def _greatest_load(self) -> Floats:
        return np.asarray(self.columns.seismic_loads().max(axis=(1, 2)))

    def _confinement(self, hoops: Hooping) -> Iterator[Rule]:
        rules, core, square = self.columns.basis.rules, self._core(hoops), ~self.is_round
        pitch, gaps = self._held_gaps(hoops)
        if "ties" not in rules.lacks:
            thickest, title = (
                each("d_b", self.diameters[1], Quantity.SIZE),
                Text("Size of column hoops", "Diámetro de estribos en columnas"),
            )
            yield Rule(
                "confinement", title, rules.clause("tie-size"), least_tie(thickest), hoops.dh, everywhere(len(square))
            )
            clear = each("x", pitch - self.diameters[0][:, None], Quantity.SIZE)
            title = Text(
                "Distance from an unsupported bar to a supported one", "Distancia de una barra libre a una sujeta"
            )
            yield Rule(
                "confinement",
                title,
                rules.clause("held-bars"),
                clear,
                given("x_max", MOST_LOOSE_GAP, Quantity.SIZE),
                square & (gaps > 1),
            )
        every_bar = isinstance(rules, ACIDetailing) and rules.load_level(core).value > 1
        title = Text("Bars between adjacent legs", "Barras entre ramas consecutivas")
        most = each("n_max", np.where(every_bar, 1, 2) * np.ones_like(gaps))
        yield Rule("confinement", title, rules.clause("held-bars"), each("n", gaps), most, square)
        if self.ductility != Ductility.FRAME:
            return
        clause, provided = rules.clause("confinement"), step("A_sh", each("n", hoops.legs) * hoops.leg, Quantity.AREA)
        yield Rule("confinement", _CONFINING, clause, rules.confining_area(core, hoops.s), provided, square)
        volume = step("ρ_s", 4 * hoops.leg * (core.outside - hoops.dh) / (core.outside**2 * hoops.s), clause=clause)
        title = Text("Confining steel of circular columns", "Refuerzo de confinamiento en columnas circulares")
        yield Rule("confinement", title, clause, rules.confining_ratio(core), volume, self.is_round)
        title, hx = (
            Text("Leg spacing in columns", "Separación de ramas en columnas"),
            each("h_x", self._leg_spacing(hoops), Quantity.SIZE),
        )
        yield Rule("confinement", title, rules.clause("leg-spacing"), hx, rules.most_leg_spacing(core), square)

    def _capacity_ties(self, hoops: Hooping, side: Sym, db: Sym, there: Bools) -> Iterator[Rule]:
        assert self.capacity
        core, fy, clause = self._core(hoops), self.columns.fy, burgos("(5.40)")
        share = each("k_h", np.where(self.capacity.hinged.any(axis=1) & hoops.at_ends, 1.0, 0.5))
        needed = step(
            "A_sh,req", share * hoops.s * (core.outside - hoops.dh) * confining_share(core), Quantity.AREA, clause
        )
        provided = step("A_sh", each("n", hoops.legs) * hoops.leg, Quantity.AREA)
        yield Rule("confinement", _CONFINING + ": " + hoops.zone, clause, needed, provided, there)
        if not hoops.at_ends:
            return
        hx = each("h_x", self._leg_spacing(hoops).max(axis=1), Quantity.SIZE)
        so = step("s_o", minimum(maximum(100 + (350 - hx.to(MM)) / 3, 100), 150), MM, burgos("5.2"))
        most = step("s_max", minimum(side / 4, 6 * db, so), Quantity.SIZE, burgos("5.2"))
        yield Rule("confinement", _SPACING + hoops.zone, burgos("5.2"), hoops.s, most, there)
        gaps, thickest = self._held_gaps(hoops)[1], self.diameters[1]
        held = each("ΣA_b", gaps * np.pi * thickest[:, None] ** 2 / 4, Quantity.AREA)
        title = Text("Ties against buckling of column bars", "Estribos contra el pandeo en columnas")
        spacing = antibuckling_spacing(leg=hoops.leg, held=held, fy=fy, fyt=fy)
        yield Rule("antibuckling", title, burgos("(5.15)"), hoops.s, spacing, there & ~self.is_round)
        if not self.columns.basis.options.mechanical_splices:
            spacing = splice_spacing(leg=hoops.leg, db=each("d_b", thickest, Quantity.SIZE), fy=fy, fyt=fy)
            yield Rule(
                "splice",
                Text("Ties along a column lap", "Estribos en el traslape de columnas"),
                burgos("(5.41)"),
                hoops.s,
                spacing,
                there,
            )
