"""The stable states of given or drawn weights, by depth-first search with early fixing."""
