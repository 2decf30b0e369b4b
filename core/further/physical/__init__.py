"""Simple physical systems, and the ARMA models that follow from them."""
