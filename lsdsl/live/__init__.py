"""Live coding: the prompt, the window beside it, the watched file and the notebook."""
