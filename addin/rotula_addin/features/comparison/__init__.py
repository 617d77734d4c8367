"""This feature sets the periods, shears and drifts of ETABS tables beside those of the same model in Rótula."""
