"""The genecap command."""
