"""Coupling beams: 18.10.7. Those with no diagonal bars also follow the rules of a special frame's beams."""

from rotula.codes.concrete import coupling_beams as shared
from rotula.codes.concrete.aci318_19.catalogue import ACI

ACI.adopt({shared.without_diagonals: "18.10.7.2", shared.maximum_shear: "18.10.4.5, 18.10.7.4"})
ACI.adopt(dict.fromkeys((*shared.OF_DIAGONALS, *shared.OF_HOOPS), "18.10.7.4"))
