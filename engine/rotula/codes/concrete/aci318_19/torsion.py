"""Torsion of solid sections: 22.7, with the detailing of 9.6.4 and 9.7."""

from rotula.codes.concrete import torsion
from rotula.codes.concrete.aci318_19.catalogue import ACI

ACI.adopt({
    torsion.section_size: "22.7.7.1",
    torsion.outer_leg: "22.7.6.1",
    torsion.minimum_hoops: "9.6.4.2",
    torsion.hoop_spacing: "9.7.6.3.3",
    torsion.bar_size: "9.7.5.2",
})  # fmt: skip
