"""One thin writer a format. Each is imported only when it is used."""

# Each names a module here with `write(page, options) -> bytes`, and `write_all` if it has pages.
FORMATS = ("dxf", "svg", "pdf", "png")
