"""Views of a cam."""
