"""Numbers, input checks, steps and traces: what every method is built on."""
