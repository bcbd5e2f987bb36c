"""The steps of a roller screw: dimensions, teeth and wear."""
