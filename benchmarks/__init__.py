"""Speed targets, measured beside peers: `make bench`, or `make bench SUITES="exact best"`."""
