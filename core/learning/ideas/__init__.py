"""What each step of the short course shows. Its `facts` are the numbers that the text may quote."""
