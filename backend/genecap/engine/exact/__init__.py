"""Exact answers over all weightings, from the states that some weighting makes stable."""
