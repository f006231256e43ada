"""The mean number of stable states."""
