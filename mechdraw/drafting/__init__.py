"""Paper, pens and lettering, in millimetres of paper. Nothing here knows about machines."""
