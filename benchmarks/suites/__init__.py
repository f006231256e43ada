"""One module a suite, each with `rows()`, which yields its lines of the table."""
