"""The diversity of active links against the number of stable states."""
