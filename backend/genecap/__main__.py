"""`python -m genecap` is the genecap command."""

from genecap.cli import main

main()
