"""Reads the input of member design."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from rotula.core.parameters import about
from rotula.core.text import Text
from rotula.core.units import UnitSystem
from rotula.description.reader import TableReader
from rotula.description.reinforcement import origins_of, read_bar_rows, schedule_of
from rotula.description.settings import Settings
from rotula.design.options import DesignOptions
from rotula.design.reinforcement import DesignMethod
from rotula.procedures.design.imported_demands import ImportedAnalysis
from rotula.procedures.steps.inputs import DesignInput

_NEEDS_A_MODEL = Text(
    "This needs Rótula's own model, since imported tables do not say which members meet. Clear it.",
    "Esto necesita el modelo de Rótula, pues las tablas importadas no dicen qué elementos se unen. Bórrelo.",
)
_NOTHING_TO_CHECK = Text(
    "There are no bars to check. Fill in sheet Reinforcement, or choose design.",
    "No hay barras que verificar. Llene la hoja Refuerzo, o elija diseñar.",
)


def read_design(
    reader: TableReader,
    settings: Settings,
    units: UnitSystem,
    read_imported: Callable[[], ImportedAnalysis | None] | None,
) -> DesignInput:
    """Read the design settings and the engineer's bars. `read_imported` is given if the forces come from tables."""
    before = len(reader.problems)
    options, rows = settings.build(DesignOptions) or DesignOptions(), read_bar_rows(reader, units)
    if options.design_mode == "check" and not rows and len(reader.problems) == before:
        reader.problems.append(about("design_mode", _NOTHING_TO_CHECK))
    given_bars = partial(schedule_of, rows) if rows else None
    origins = partial(origins_of, rows) if rows else None
    if read_imported is None:
        return DesignInput(options, given_bars, None, origins)
    needs_a_model = {
        "design_method": options.design_method is DesignMethod.CAPACITY,
        "compare_methods": options.compare_methods,
        "design_stiffness": options.design_stiffness != "analysis",
        "slab_thickness": options.slab_thickness > 0,
    }
    reader.problems += [about(name, _NEEDS_A_MODEL) for name, needs in needs_a_model.items() if needs]
    return DesignInput(options, given_bars, read_imported(), origins)
