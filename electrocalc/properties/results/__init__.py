"""The public results for one salt. Each function lives in the file of its name."""
