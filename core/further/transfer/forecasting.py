"""Forecasts of the output, from the input already seen and the input still to come."""

from dataclasses import replace

import numpy as np

from ...description.preparation import Preparation, prepare
from ...estimation.result import Fit
from ...forecasting.outlook import Outlook, outlook_of
from ...forecasting.prediction import Prediction, predict
from ...series import Series
from .result import Transfer


def predict_output(fit: Transfer, input_model: Fit, lead: int) -> Prediction:
    coming, noise, origin = predict(input_model, lead), predict(fit.noise, lead), fit.input[0]
    effect = fit.respond(np.append(fit.input, coming.expected) - origin)[-lead:] + fit.gain * origin
    return Prediction(effect + noise.expected, np.vstack((noise.responses, fit.respond(coming.responses))))


def output_outlook(output: Series, fit: Transfer, input_model: Fit, lead: int) -> Outlook:
    found = outlook_of(
        prepare(output, Preparation()), fit.noise, predict_output(fit, input_model, lead), None
    )
    known = (
        f"For the first {output.axis.length(fit.delay)} the input that matters has already "
        "been measured. After that it"
    )
    return replace(
        found,
        remark=f"{known if fit.delay else 'The input'} has to be forecast too, which widens the limits.",
    )
