"""Measurements of both programs. Run `python -m benchmarks --help` from the top of the repository."""
