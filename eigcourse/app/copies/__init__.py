"""A student's working copies of the lessons, and how a new edition reaches them."""
