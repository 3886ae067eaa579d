"""Grow 3D plants from L-systems."""
