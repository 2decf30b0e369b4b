"""What every stage stands on: ARMA models and processes, and sample correlations."""
