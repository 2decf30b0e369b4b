from dataclasses import replace

import numpy as np

from core.keeping.links import from_query
from core.observation.catalogue import EXAMPLES, list_folder, load
from core.study import Study, unbounded_memo


def studied(query, gaps=()):
    """The data set and the study that a link leads to."""
    analysis, damaged = from_query(dict(part.split("=") for part in query.split("&")))
    assert not damaged
    dataset = load(list_folder(EXAMPLES)[0][analysis.data], analysis.reading)
    values = dataset.series.values.copy()
    values[list(gaps)] = np.nan
    return dataset, Study(replace(dataset.series, values=values), analysis, unbounded_memo())
