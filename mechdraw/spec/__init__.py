"""Text to validated, frozen models in SI units, with errors that name the line."""
