"""Drawing a word: its modules become a program, which one kernel plays into a scene."""
