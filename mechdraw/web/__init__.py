"""The editor: a local page that is a thin client of the same calls as the commands."""
