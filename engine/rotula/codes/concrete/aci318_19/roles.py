"""Wall piers, strips of wall under beams, and columns under discontinued walls."""

from rotula.codes.concrete import roles as shared
from rotula.codes.concrete.aci318_19.catalogue import ACI

ACI.adopt(dict.fromkeys(shared.STRIPS, "11.2.3.1"))
ACI.adopt({shared.strip_joint: "18.8.4.3", shared.frame_column: "18.7.2.1"})
ACI.adopt({shared.pier_shear: "18.10.8.1", shared.pier_hoops: "18.10.8.1"})
ACI.adopt({shared.under_wall_strength: "A.3.6.12"}, source="NSR-10")
