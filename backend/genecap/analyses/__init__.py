"""One module for each question that GeneCap answers."""
