#!/usr/bin/python3
"""How short may a bar in a chuck be before P z³ / (3 E I) fails? cantilever_formula.py [PICTURE]

The formula is checked against finite elements over a range of L/D, with and without a shear term.
With it the formula overshoots a little, since the chuck also keeps its section from spreading.
"""
import sys

import matplotlib.pyplot as plt
import numpy as np

import shaftflex

DIAMETER, FORCE = 20, 10  # mm, N
YOUNGS_MODULUS, POISSON_RATIO = 210_000, 0.3  # MPa

bar = {"material": {"youngs_modulus": YOUNGS_MODULUS, "poisson_ratio": POISSON_RATIO},
       "segment": [{"length": 200, "diameter": DIAMETER}],
       "clamping": {"scheme": "chuck"},
       "force": {"radial": FORCE}}
slenderness = np.geomspace(1, 30, 25)
length = slenderness * DIAMETER

# One call solves every length, on all cores.
variants = shaftflex.study(bar, vary={"segment.1.length": length}, accuracy=0.0005).variants
computed = variants.deflection_um / 1000

area, second_moment = np.pi * DIAMETER**2 / 4, np.pi * DIAMETER**4 / 64
shear_modulus = YOUNGS_MODULUS / (2 * (1 + POISSON_RATIO))
shear_coefficient = 6 * (1 + POISSON_RATIO) / (7 + 6 * POISSON_RATIO)  # Cowper's, for a circle
bending = FORCE * length**3 / (3 * YOUNGS_MODULUS * second_moment)
shear = FORCE * length / (shear_coefficient * shear_modulus * area)

figure, axes = plt.subplots(figsize=(7, 4), layout="constrained")
axes.axhspan(-1, 1, color="0.9", label="within 1 %")
for label, formula in {"bending": bending, "bending and shear": bending + shear}.items():
    deviation = 100 * (formula / computed - 1)
    axes.semilogx(slenderness, deviation, "o-", markersize=3, label=label)
    shortest = slenderness[np.flatnonzero(np.abs(deviation) > 1).max(initial=-1) + 1]
    print(f"{label}: {deviation[0]:+.1f} % at L/D = 1, and within 1 % from {shortest:.1f}")
marks = [1, 2, 3, 5, 10, 20, 30]
axes.set(xlabel="L/D", ylabel="formula against finite elements (%)", xticks=marks,
         xticklabels=marks, title="Deflection at the free end of a bar in a chuck")
axes.legend()
if len(sys.argv) > 1:
    figure.savefig(sys.argv[1], dpi=120)
else:
    plt.show()
