"""The algorithms. Each yields its steps from one loop that serves all three arithmetics."""
