"""What every analysis shares: its definition, options, result and the way it is run."""
