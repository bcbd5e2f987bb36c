"""The frozen finite-element model that the solver and every exporter share."""
