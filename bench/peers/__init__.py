"""Runs Sortie beside other solvers, checks every answer and reports on them. See bench/README.md."""
