"""Runnable comparisons with published, closed-form and independent results."""
