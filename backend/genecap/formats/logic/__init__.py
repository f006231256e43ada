"""Logic rules: reading signs from them, and writing weighted genes as them."""
