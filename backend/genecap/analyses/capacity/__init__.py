"""The stable states for the strengths given."""
