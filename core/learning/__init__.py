"""For the student working alone: the working, the process lab and mysteries to practise on."""
