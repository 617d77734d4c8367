"""Strips of wall under beams, and walls as columns. Where no article of E.060 was found, another code's is cited."""

from rotula.codes.concrete import roles as shared
from rotula.codes.concrete.e060_2009.catalogue import E060

E060.adopt(dict.fromkeys(shared.STRIPS, "21.9.3.5"))
E060.adopt({shared.strip_joint: "21.7.4.1", shared.frame_column: "21.2.5, 21.6.1"})
E060.adopt({shared.pier_shear: "18.10.8.1", shared.under_wall_hoops: "18.7.5.6"}, source="ACI 318-19")
E060.adopt({shared.under_wall_strength: "A.3.6.12"}, source="NSR-10")
