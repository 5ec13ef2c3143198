"""Views of a linkage."""
