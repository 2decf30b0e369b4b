"""Riffle's numerical core. Only the names exported here are public; every other module may change."""

from .errors import RiffleError
from .estimation.fitting import fit
from .identification.correlograms import acf, pacf
from .identification.suggestion import suggest
from .process import Arma
from .synthesis.thomas_fiering import thomas_fiering
from .transfer.fitting import fit_transfer

__all__ = ["Arma", "RiffleError", "acf", "fit", "fit_transfer", "pacf", "suggest", "thomas_fiering"]
