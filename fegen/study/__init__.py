"""Mesh-dependency studies, sweeps and the result cache."""
