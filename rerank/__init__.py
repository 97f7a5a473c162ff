"""Candidate lists, n-gram models, log-linear scoring, tuning and metrics. Knows no trees."""
