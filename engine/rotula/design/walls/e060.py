"""The rules of E.060 11.10 and 21.9 on structural walls."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotula.arrays import Bools
from rotula.codes.concrete.shear import Web
from rotula.codes.e060_2009.detailing import MOST_LOOSE_GAP, least_tie
from rotula.codes.e060_2009.shear import E060Shear
from rotula.design.bars.placing import boundary_rows
from rotula.design.columns.strength import ANGLES
from rotula.design.rules import Rule, each, everywhere
from rotula.design.walls.actions import WallActions
from rotula.linear.forces import V_B, V_H, P
from rotula.text import Text
from rotula.trace.expression import Sym, cases, given, maximum, minimum, step
from rotula.units import Quantity

WALL_BENDING = Text("Axial load and bending of walls", "Flexocompresión en muros")
WALL_SHEAR = Text("Wall shear", "Cortante en muros")
LEAST_HORIZONTAL = Text("Minimum horizontal wall steel", "Refuerzo horizontal mínimo en muros")
LEAST_VERTICAL = Text("Minimum vertical wall steel", "Refuerzo vertical mínimo en muros")
HORIZONTAL_SPACING = Text("Spacing of horizontal wall bars", "Espaciamiento del refuerzo horizontal en muros")
VERTICAL_SPACING = Text("Spacing of vertical wall bars", "Espaciamiento del refuerzo vertical en muros")
MOST_LEG_SPACING, MOST_UNTIED_RATIO = 0.35, 0.01
_ROUGH_FRICTION = 1.0


@dataclass(frozen=True, eq=False)
class WallRules(WallActions):
    def reported(self) -> Iterator[Rule]:
        for group in (
            self.bending_rules,
            self.horizontal_rules,
            self.vertical_rules,
            self.boundary_rules,
            self.hoop_rules,
            self.size_rules,
        ):
            yield from group()
        yield from self.walls.slenderness.rules(Text("walls", "muros"))

    def bending_rules(self) -> Iterator[Rule]:
        """More steel at the ends cures them."""
        walls, e = self.walls, self.code.edition
        yield from walls.axial_flexure(WALL_BENDING)
        loads = np.maximum(walls.seismic_loads()[:, 0], 0)
        Pu, fr = each("P_u", loads, Quantity.FORCE), self.code.materials.rupture_modulus(walls.fc)
        clause = self._clause("21.9.6.5")
        cracking = step("M_cr", (fr + Pu / walls.gross) * self.t * self.lm**2 / 6, Quantity.MOMENT, clause)
        point = walls.strength.at_load(loads, ANGLES[self.side, :1], walls.which[:, None])
        strength = each("φM_n", np.nan_to_num(point.moment(ANGLES[self.side, :1])), Quantity.MOMENT)
        cracks = self._edge_stresses[1] > e.pick(0.63, 2.0) * e.root(walls.fc).value * e.stress.factor
        yield Rule(
            "steel-limits",
            Text("Wall strength over cracking", "Resistencia sobre el agrietamiento en muros"),
            clause,
            cracking,
            strength,
            cracks,
        )

    def horizontal_rules(self) -> Iterator[Rule]:
        walls, every, ratio = self.walls, everywhere(len(self.walls)), self._ratio("horizontal")
        shear = self.code.shear
        assert isinstance(shear, E060Shear)
        least_load = each("N_u", walls.seismic_loads().min(axis=(1, 2)), Quantity.FORCE)
        strength = shear.wall_strength(
            t=self.t, lm=self.lm, hm=self.hm, fc=walls.fc, fy=walls.fy, rho_h=ratio, Nu=least_load, Ag=walls.gross
        )
        yield Rule(
            "shear",
            WALL_SHEAR,
            self._clause("11.10, 21.9.5"),
            self.design_shear,
            strength,
            every,
        )
        least = step(
            "ρ_h,min",
            cases((self.design_shear < self._light_shear, 0.002), otherwise=0.0025),
            clause=self._clause("11.10.7, 11.10.10"),
        )
        yield Rule(
            "steel-limits",
            LEAST_HORIZONTAL,
            self._clause("11.10.7, 11.10.10"),
            least,
            ratio,
            every,
        )
        yield self._spacing_rule("horizontal", HORIZONTAL_SPACING)

    def vertical_rules(self) -> Iterator[Rule]:
        walls, every, clause = self.walls, everywhere(len(self.walls)), self._clause("11.10.10 (11-32), 21.9.5.2")
        horizontal, ratio, slender = self._ratio("horizontal"), self._ratio("vertical"), self.hm / self.lm
        formula = maximum(0.0025 + 0.5 * (2.5 - slender) * (horizontal - 0.0025), 0.0025)
        squat = slender <= (2 if walls.basis.members.layout else 0)
        light = self.design_shear < self._light_shear
        least = cases(
            (squat, maximum(horizontal, cases((light, 0.0015), otherwise=0.0025))), (light, 0.0015), otherwise=formula
        )
        yield Rule(
            "steel-limits",
            LEAST_VERTICAL,
            clause,
            step("ρ_v,min", least, clause=clause),
            ratio,
            every,
        )
        yield self._spacing_rule("vertical", VERTICAL_SPACING)
        dead, clause = walls.basis.demands.dead, self._clause("21.9.8 (21-7)")
        load = walls.seismic_loads()[:, 0, 0] if dead is None else 0.9 * dead[walls.index, 0, P]
        clamping = each("N_u", load, Quantity.FORCE) + ratio * self.t * self.lm * minimum(
            walls.fy, self.code.edition.megapascals(420)
        )
        friction = given("μ", _ROUGH_FRICTION, label=Text("Roughened joint", "Junta con rugosidad intencional"))
        strength = step("φV_n", self.code.shear.phi * friction * clamping, Quantity.FORCE, clause)
        yield Rule(
            "shear",
            Text("Sliding at wall joints", "Deslizamiento en juntas de muros"),
            clause,
            self.design_shear,
            strength,
            every,
        )

    def boundary_rules(self) -> Iterator[Rule]:
        walls, confined = self.walls, self.confined
        length = each("l_b", [bars.boundary_length for bars in walls.bars], Quantity.SIZE)
        title = Text("Length of boundary elements", "Longitud de los elementos de borde")
        yield Rule("boundary", title, self._clause("21.9.7.6"), self.boundary_length, length, confined)
        if walls.basis.members.layout is not None:
            depth, limit = each("c", self.at_greatest_load[1], Quantity.SIZE), self.limiting_depth
            title = Text("Wall that needs no boundary elements", "Muro que no requiere elementos de borde")
            at_foot = (self.foot == np.arange(len(walls)))[:, None]
            yield Rule(
                "boundary",
                title,
                self._clause("21.9.7.4 (21-6)"),
                depth,
                limit,
                at_foot & ~confined & (depth < limit).holds,
            )

    def hoop_rules(self) -> Iterator[Rule]:
        walls, confined, every = self.walls, self.confined, everywhere(len(self.walls))
        mm, clause = self.code.edition.millimetres, self._clause("21.9.7.6, 21.9.7.7")
        sizes = np.array([[pick(bar.diameter for bar in bars.bars) for pick in (min, max)] for bars in walls.bars])
        db, dh = (
            each("d_b", sizes[:, 0], Quantity.SIZE),
            each("d_h", [b.hoop.diameter for b in walls.bars], Quantity.SIZE),
        )
        most = cases(
            (each("k_b", confined) > 0, minimum(10 * db, self.t, mm(250))),
            otherwise=minimum(16 * db, 48 * dh, self.t, mm(250)),
        )
        spacing = each("s", [bars.end_spacing for bars in walls.bars], Quantity.SIZE)
        title = Text("Hoop spacing at wall ends", "Espaciamiento de estribos en bordes de muros")
        yield Rule("boundary", title, clause, spacing, step("s_max", most, Quantity.SIZE, clause), every)
        title = Text("Size of hoops at wall ends", "Diámetro de estribos en bordes de muros")
        yield Rule("boundary", title, clause, least_tie(each("d_b", sizes[:, 1], Quantity.SIZE)), dh, every)
        rows, legs = (
            np.array([boundary_rows(section) for section in walls.sections]),
            np.array([b.legs_h for b in walls.bars]),
        )
        inset = 2 * (walls.basis.options.cover + dh.value[:, 0]) + sizes[:, 1]
        pitch = (np.array([bars.boundary_length for bars in walls.bars]) - inset) / (rows - 1)
        gaps = np.ceil((rows - 1) / (legs - 1) - 1e-9)
        title = Text("Leg spacing at wall ends", "Separación de ramas en bordes de muros")
        apart = each("h_x", pitch * gaps, Quantity.SIZE)
        yield Rule("boundary", title, clause, apart, given("h_x,max", MOST_LEG_SPACING, Quantity.SIZE), every)
        clause = self._clause("21.9.7.7, 7.10.5.3")
        title = Text("Bars between adjacent legs at wall ends", "Barras entre ramas consecutivas en bordes de muros")
        yield Rule("boundary", title, clause, each("n", gaps), given("n_max", 2), ~confined)
        title = Text(
            "Distance from an unsupported bar to a supported one at wall ends",
            "Distancia de una barra libre a una sujeta en bordes de muros",
        )
        clear, limit = each("x", pitch - sizes[:, 0], Quantity.SIZE), given("x_max", MOST_LOOSE_GAP, Quantity.SIZE)
        yield Rule("boundary", title, clause, clear, limit, ~confined & (gaps[:, None] > 1))

    @cached_property
    def needs_crossties(self) -> Bools:
        """(walls,): round heavy web bars, or along the ends of a thick wall."""
        hoops = np.array([bars.hoop.diameter for bars in self.walls.bars])
        across = self.t.value[:, 0] - 2 * self.walls.basis.options.cover - hoops
        return np.asarray((self._ratio("vertical").value[:, 0] > MOST_UNTIED_RATIO) | (across > MOST_LEG_SPACING))

    def size_rules(self) -> Iterator[Rule]:
        walls, every, clause = self.walls, everywhere(len(self.walls)), self._clause("21.9.3")
        least = step("t_min", maximum(walls.ln / 25, self.code.edition.millimetres(150)), Quantity.SIZE, clause)
        yield Rule("geometry", Text("Wall thickness", "Espesor de muros"), clause, least, self.t, every)
        demands = walls.basis.demands
        across = each("V_u", self._in_plane(demands.largest(V_B), demands.largest(V_H)), Quantity.FORCE)
        d = each("d", self.t.value - walls.basis.options.cover - 0.02, Quantity.SIZE)
        load = each("N_u", demands.bounds(P)[0][walls.index].min(axis=1), Quantity.FORCE)
        strength = self.code.shear.strength(Web(bw=self.lm, d=d, fc=walls.fc, Nu=load, Ag=walls.gross), None)
        yield Rule(
            "shear",
            Text("Wall shear out of its plane", "Cortante en muros fuera de su plano"),
            self._clause("11.10.1"),
            across,
            strength,
            every,
        )

    @cached_property
    def _light_shear(self) -> Sym:
        e = self.code.edition
        limit = e.pick(0.085, 0.27) * e.capped_root(self.walls.fc) * self.t.to(e.size) * self.lm.to(e.size)
        return step("V_lim", limit, e.force, self._clause("11.10.7"))

    def _ratio(self, name: str) -> Sym:
        bars, mark = self.walls.bars, name[0]
        area = each(f"A_b,{mark}", [getattr(b, name).area for b in bars], Quantity.AREA)
        spacing = each(f"s_{mark}", [getattr(b, f"{name}_spacing") for b in bars], Quantity.SIZE)
        return step(f"ρ_{mark}", 2 * area / (self.t * spacing))

    def _spacing_rule(self, name: str, title: Text) -> Rule:
        clause = self._clause("11.10.10")
        spacing = each("s", [getattr(bars, f"{name}_spacing") for bars in self.walls.bars], Quantity.SIZE)
        most = step("s_max", minimum(3 * self.t, self.code.edition.millimetres(400)), Quantity.SIZE, clause)
        return Rule("steel-limits", title, clause, spacing, most, everywhere(len(self.walls)))
