"""A part at full size, from its exact edge to the files that a workshop takes."""
