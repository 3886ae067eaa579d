"""Deriving words from a grammar, a whole column of modules at a time."""
