"""Networks, sectors and measures: the terms that every other folder uses."""
