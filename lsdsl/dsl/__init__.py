"""The Hy language: forms fill in a draft, and the draft becomes a grammar."""
