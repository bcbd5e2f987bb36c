"""The steps of a ball screw: dimensions, load sharing, contacts, ratings and the jobs of its parts."""
