"""One module a view: from numbers to the primitives of `drafting`."""
