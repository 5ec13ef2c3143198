"""Gear trains in exact fractions, and involute pairs. Numbers only."""
