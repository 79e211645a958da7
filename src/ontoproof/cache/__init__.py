"""Results kept between runs. An entry is found by a digest of everything that went into it."""
