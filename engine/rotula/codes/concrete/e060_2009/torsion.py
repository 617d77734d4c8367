"""Torsion of solid sections: 11.6."""

from rotula.codes.concrete import torsion
from rotula.codes.concrete.e060_2009.catalogue import E060

E060.adopt({
    torsion.section_size: "11.6.3.1 (11-18)",
    torsion.outer_leg: "11.6.3.6 (11-21)",
    torsion.minimum_hoops: "11.6.5.2 (11-23)",
    torsion.hoop_spacing: "11.6.6.1",
    torsion.bar_size: "11.6.6.2",
})  # fmt: skip
