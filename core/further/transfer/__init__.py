"""One series driving another: the transfer function with noise, and interventions."""
