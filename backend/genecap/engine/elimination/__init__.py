"""Sum or maximise a product of factors over all states, by eliminating one variable at a time."""
