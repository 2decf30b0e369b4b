"""Writes the two simulated examples in data/. Run it from the root."""

import numpy as np
import pandas as pd
from scipy.signal import lfilter

# After Nicklin's study of the Beaverhead River, whose own data are not available.
DELAY, GAIN, FADE, DAYS = 54, 0.535, 0.6, 600
random = np.random.default_rng(1974)
diverted = lfilter([1], [1, -0.8], 0.9 * random.standard_normal(DAYS + 200))
returned = lfilter([0] * DELAY + [GAIN * (1 - FADE)], [1, -FADE], diverted)
returned += lfilter([1], [1, -0.6], 0.12 * random.standard_normal(DAYS + 200))
flows = {"Return flow (m³/s)": 6 + returned[200:], "Diversion (m³/s)": 10 + diverted[200:]}
pd.DataFrame({"day": range(1, DAYS + 1), **flows}).round(3).to_csv("data/return-flow.csv", index=False)

# An AR(2) whose wavelength shortens from 14 steps to 5 in the middle of the reach.
STEPS = 400
wavelength = np.interp(np.arange(STEPS), [160, 240], [14, 5])
height = [0.0, 0.0]
for length, shock in zip(wavelength, 0.03 * random.standard_normal(STEPS), strict=True):
    height.append(1.7 * np.cos(2 * np.pi / length) * height[-1] - 0.85**2 * height[-2] + shock)
bed = {"Distance (m)": 2 * np.arange(STEPS), "Bed height (m)": height[2:]}
pd.DataFrame(bed).round(4).to_csv("data/riffles-to-dunes.csv", index=False)
