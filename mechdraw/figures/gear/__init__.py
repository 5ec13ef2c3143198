"""Views of gear trains and gear pairs."""
