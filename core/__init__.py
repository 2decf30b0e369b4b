"""Riffle's numerical core. Only the names exported here are public; every other module may change."""

from .advice.notebook import analyse
from .advice.suggestion import suggest
from .arma.correlograms import acf, pacf
from .arma.process import Arma
from .errors import RiffleError
from .forecasting.fitted import fit
from .further.transfer.fitting import fit_transfer
from .synthesis.thomas_fiering import thomas_fiering

__all__ = [
    "Arma",
    "RiffleError",
    "acf",
    "analyse",
    "fit",
    "fit_transfer",
    "pacf",
    "suggest",
    "thomas_fiering",
]
