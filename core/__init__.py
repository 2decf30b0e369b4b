"""Riffle's numerical core. Only the names exported here are public; every other module may change."""

from .errors import RiffleError
from .estimation.fitting import fit
from .identification.correlograms import acf, pacf
from .identification.suggestion import suggest
from .process import Arma

__all__ = ["Arma", "RiffleError", "acf", "fit", "pacf", "suggest"]
