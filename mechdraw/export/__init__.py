"""One thin writer a format. Each is imported only when it is used."""
