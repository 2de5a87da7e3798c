"""Tables and a plot from the results."""
