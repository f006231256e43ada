"""Diversity: the shortest closed tour through the stable states' patterns of active links."""
