"""Rules that every concrete code has and Rótula lacks. Each code adopts them under its own article."""

from rotula.codes.concrete import cases
from rotula.codes.concrete.parts import BEAM
from rotula.core.text import Text
from rotula.core.trace.provisions import Catalogue

SHARED = Catalogue("")

hangers = SHARED.not_built(
    BEAM, "", "shear", Text("Hangers", "Estribos de suspensión"),
    Text(
        "They rest on other beams, which need hangers there.",
        "Se apoyan en otras vigas, que necesitan allí estribos de suspensión.",
    ),
    where=cases.ON_BEAMS,
)  # fmt: skip
deep_beams = SHARED.not_built(
    BEAM, "", "geometry", Text("Deep beams", "Vigas de gran peralte"),
    Text(
        "Their section, stirrups and side bars are checked. Their sections do not stay plane, so check their struts, "
        "ties and nodes, and anchor all their bottom bars at the supports.",
        "Se verifican su sección, sus estribos y sus barras laterales. Sus secciones no se mantienen planas: verifique "
        "sus puntales, tensores y nodos, y ancle todas sus barras inferiores en los apoyos.",
    ),
    where=(cases.DEEP_BEAMS, cases.NOT_COUPLING_BEAMS),
)  # fmt: skip
bars_outside_the_core = SHARED.not_built(
    BEAM, "", "joint-hoops", Text("Beam bars outside a column's core", "Barras de viga fuera del núcleo de la columna"),
    Text(
        "These beams are wider than their columns. The bars that pass outside the core need hoops through the joint, "
        "unless a cross beam confines them.",
        "Estas vigas son más anchas que sus columnas. Las barras que pasan fuera del núcleo necesitan estribos a lo "
        "largo del nudo, salvo que las confine una viga transversal.",
    ),
    where=(cases.IN_FRAMES, cases.WIDER_THAN_THE_COLUMN),
)  # fmt: skip
