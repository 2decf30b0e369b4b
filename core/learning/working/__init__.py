"""Each number worked by hand, from the functions that give the result, so the two cannot disagree."""
