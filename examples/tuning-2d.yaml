# Chooses each estimator's parameter for inside-vs-outside-2d.yaml, on the same design with other draws.
# The value with the least geometric mean of the squared errors over all twelve settings is used there.
version: 1
title: Tuning the estimators on rings of points
seed: 2
replicates: 8

data: {generator: shape, outline: ring, points: 20, centre: "normal(0.5, 0.05)", radius: "uniform(0.3, 0.5)"}
splits:
  train: {size: 20}

estimators:
  - {name: huber, label: inside-0.00375, cutoff: 0.00375}
  - {name: huber, label: inside-0.015, cutoff: 0.015}
  - {name: huber, label: inside-0.03, cutoff: 0.03}
  - {name: huber, label: inside-0.06, cutoff: 0.06}
  - {name: huber, label: inside-0.12, cutoff: 0.12}
  - {name: huber, label: inside-0.24, cutoff: 0.24}
  - {name: outside-huber, label: outside-0.00375, cutoff: 0.00375}
  - {name: outside-huber, label: outside-0.015, cutoff: 0.015}
  - {name: outside-huber, label: outside-0.03, cutoff: 0.03}
  - {name: outside-huber, label: outside-0.06, cutoff: 0.06}
  - {name: outside-huber, label: outside-0.12, cutoff: 0.12}
  - {name: outside-huber, label: outside-0.24, cutoff: 0.24}
  - {name: trimmed, label: trimmed-0.25, trim: 0.25}
  - {name: trimmed, label: trimmed-0.35, trim: 0.35}
  - {name: trimmed, label: trimmed-0.45, trim: 0.45}
  - {name: trimmed, label: trimmed-0.5, trim: 0.5}
  - {name: trimmed, label: trimmed-0.6, trim: 0.6}
  - {name: unbalanced, label: unbalanced-0.5, relaxation: 0.5, epsilon: 0.0003, tolerance: 0.00001}
  - {name: unbalanced, label: unbalanced-2, relaxation: 2, epsilon: 0.0003, tolerance: 0.00001}
  - {name: unbalanced, label: unbalanced-8, relaxation: 8, epsilon: 0.0003, tolerance: 0.00001}
  - {name: unbalanced, label: unbalanced-32, relaxation: 32, epsilon: 0.0003, tolerance: 0.00001}
  - {name: unbalanced, label: unbalanced-128, relaxation: 128, epsilon: 0.0003, tolerance: 0.00001}
  - {name: semi-unbalanced, label: semi-unbalanced-0.03, relaxation: 0.03, epsilon: 0.0003, tolerance: 0.00001}
  - {name: semi-unbalanced, label: semi-unbalanced-0.125, relaxation: 0.125, epsilon: 0.0003, tolerance: 0.00001}
  - {name: semi-unbalanced, label: semi-unbalanced-0.25, relaxation: 0.25, epsilon: 0.0003, tolerance: 0.00001}
  - {name: semi-unbalanced, label: semi-unbalanced-0.5, relaxation: 0.5, epsilon: 0.0003, tolerance: 0.00001}
  - {name: semi-unbalanced, label: semi-unbalanced-2, relaxation: 2, epsilon: 0.0003, tolerance: 0.00001}

metrics: [squared-error]

scenarios:
  # The bad rings lie to one side.
  translations: {contamination.shift: 3}

  # A fifth of each bad ring is torn off.
  localized: {contamination.shift: 3, contamination.tail: 0.2}

  # The bad inputs are large stars that lie anywhere.
  aberrant:
    contamination: {outline: star, centre: "normal(0.5, 1)", radius: "uniform(1, 3)", turn: "uniform(0, 72)"}

sweep:
  splits.train.share: [0, 0.15, 0.3, 0.45]
