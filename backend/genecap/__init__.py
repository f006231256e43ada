"""GeneCap."""
