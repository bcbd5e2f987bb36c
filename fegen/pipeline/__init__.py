"""From a case to its results: one short module per kind, and the steps that they share."""
