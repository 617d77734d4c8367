"""The load path of slabs that only carry load. `floor.take_down` is the way in; points in plan are complex numbers."""
