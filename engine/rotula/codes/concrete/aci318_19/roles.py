"""Wall piers, strips of wall under beams, and columns under discontinued walls."""

from rotula.codes.concrete import cases, cures
from rotula.codes.concrete import roles as shared
from rotula.codes.concrete.aci318_19.catalogue import ACI
from rotula.codes.concrete.parts import WALL_PIER
from rotula.core.text import Text
from rotula.core.trace.expression import Sym, given
from rotula.core.trace.limits import Limit, at_least

ACI.adopt(dict.fromkeys(shared.STRIPS, "11.2.3.1"))
ACI.adopt({shared.strip_joint: "18.8.4.3", shared.frame_column: "18.7.2.1"})
ACI.adopt({shared.pier_shear: "18.10.8.1", shared.pier_hoops: "18.10.8.1"})
ACI.adopt({shared.under_wall_strength: "A.3.6.12"}, source="NSR-10")


@ACI.provision(
    WALL_PIER, "18.10.2.2", "steel-limits", Text("Curtains of wall bars", "Capas de refuerzo en muros"),
    where=cases.ONE_CURTAIN, cure=cures.TWO_CURTAINS,
)  # fmt: skip
def curtains(*, curtains: Sym) -> Limit:
    """The code allows one in a squat wall with a low shear. That relief is not taken."""
    return at_least(curtains, given("n_min", 2))


ACI.not_built(
    WALL_PIER, "20.2.2.4", "materials", Text("Welded mesh in walls", "Malla electrosoldada en muros"),
    Text("Special walls need bars. Replace the mesh.", "Los muros especiales necesitan barras. Reemplace la malla."),
    where=cases.WITH_MESH,
)  # fmt: skip
