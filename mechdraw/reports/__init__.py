"""Given data and results, as tables for people and as data for programs."""
