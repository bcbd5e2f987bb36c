"""Load per tooth, rough contact and wear of a planetary roller screw."""
