"""Worked solutions, questions, handouts and class sets."""
