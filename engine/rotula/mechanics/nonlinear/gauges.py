"""The shears of members and joints, which an analysis reads from the moments of its hinges at every step."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import csr_array, hstack

from rotula.core.arrays import Floats, Ints


@dataclass(frozen=True, eq=False, kw_only=True)
class ShearGauges:
    """The places at which shear is read. A gauge reads a signal, which is linear in the forces, plus a constant, in N.

    All the gauges along one member share a signal.
    """

    signals: csr_array  # (signals, the model's first forces)
    beam: Ints  # by signal: the beam whose shear it is, or -1
    signal: Ints  # by gauge: the signal that it reads
    offset: Floats  # by gauge: the constant
    probed: Ints  # the hinges whose own shear is among the forces, since their run's moments do not give it
    probe_signal: Ints  # the signal that reads each of those

    @classmethod
    def none(cls) -> ShearGauges:
        """Give the gauges of a model in which no shear is watched."""
        empty = np.zeros(0, dtype=np.intp)
        return cls(
            signals=csr_array((0, 0)), beam=empty, signal=empty, offset=np.zeros(0), probed=empty, probe_signal=empty
        )

    def signals_of(self, forces: Floats) -> Floats:
        """Return the signals, (..., signals), from the model's forces, (..., forces)."""
        return np.asarray((self.signals @ forces[..., : self.signals.shape[1]].T).T)

    def shears(self, signals: Floats) -> Floats:
        """Return the magnitude of the shear that each gauge reads, (..., gauges), from the signals."""
        return np.asarray(np.abs(signals[..., self.signal] + self.offset))

    def with_links(self, beam_shear: csr_array) -> ShearGauges:
        """Add the shear that links put into beams, (members, hinges of the links). Link forces follow the frame's."""
        rows = np.flatnonzero(self.beam >= 0)
        picks = csr_array((np.ones(len(rows)), (rows, self.beam[rows])), shape=(len(self.beam), beam_shear.shape[0]))
        return replace(self, signals=csr_array(hstack([self.signals, picks @ beam_shear])))

    def with_probes(self, first: int) -> ShearGauges:
        """Add the shears of the probed hinges, which are the model's forces from row `first` on."""
        if not (count := len(self.probed)):
            return self
        signals = self.signals.copy()
        signals.resize((signals.shape[0], first + count))
        reads = csr_array((np.ones(count), (self.probe_signal, first + np.arange(count))), shape=signals.shape)
        return replace(self, signals=csr_array(signals + reads))
