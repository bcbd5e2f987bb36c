"""Seeded cases that span ordinary screws, preloads, loads and errors."""

import numpy as np


def ordinary_screw(seed):
    """An elastic case whose load is 0.1 % to 40 % of a rough static rating."""
    random = np.random.default_rng(seed)

    def between(low, high):
        return float(np.exp(random.uniform(np.log(low), np.log(high))))

    ball, starts = between(0.8, 12.7), int(random.choice([1, 1, 1, 2, 4]))
    circle, turns = ball * between(4.5, 14), starts * random.uniform(1.2, 6 / starts**0.8)
    rating = 30 * ball * circle * 3 * turns
    screw = {
        "ball_diameter": ball,
        "pitch_diameter": circle,
        "lead": between(1.3 * ball * starts, max(2 * circle, 1.4 * ball * starts)),
        "starts": starts,
        "hand": str(random.choice(["right", "left"])),
        "contact_angle": random.uniform(35, 52),
        "shaft_conformity": random.uniform(0.515, 0.58),
        "nut_conformity": random.uniform(0.515, 0.58),
        "turns": turns,
    }
    preload, play = rating * between(0.002, 0.05), ball * between(5e-4, 8e-3)
    screw |= [
        {},
        {"preload": preload},
        {"preload": preload},
        {"axial_play": play},
        {"preload": preload, "double_nut": True},
        {"preload": preload, "double_nut": True, "axial_play": play},
        {"groove": "single-arc"},
    ][seed % 7]
    axial = rating * between(0.001, 0.4)
    load = {"axial": axial, "sharing": "elastic", "support": str(random.choice(["same-end", "opposite-ends"]))}
    if random.random() < 0.4:
        load |= {"radial": axial * random.uniform(0, 0.3), "radial_direction": random.uniform(0, 360)}
    if random.random() < 0.4:
        load |= {"moment": axial * circle * random.uniform(0, 0.1)}
    case = {"format": 1, "kind": "ball-screw", "screw": screw, "load": load}
    if random.random() < 0.6:
        case["errors"] = {"lead": ball * random.uniform(-2e-4, 2e-4), "ball_scatter": ball * between(1e-5, 2e-4)}
    return case
