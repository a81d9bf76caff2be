# The comparison of inside-vs-outside.yaml on point clouds in the plane, which the paper does not make.
version: 1
title: Inside against outside, on rings of points
seed: 1
replicates: 20

data: {generator: shape, outline: ring, points: 20, centre: "normal(0.5, 0.05)", radius: "uniform(0.3, 0.5)"}
splits:
  train: {size: 20}

# The cutoffs, the trim and the relaxations are the best of tuning-2d.yaml, which has other draws.
estimators:
  - mean
  - median
  - {name: huber, label: inside, cutoff: 0.06}
  - {name: outside-huber, label: outside, cutoff: 0.03}
  - w2-median
  - {name: trimmed, trim: 0.45}
  - {name: unbalanced, relaxation: 32, epsilon: 0.0003, tolerance: 0.00001}
  - {name: semi-unbalanced, relaxation: 0.25, epsilon: 0.0003, tolerance: 0.00001}
  # Like the last two, this center is smoothed and must keep to the inputs' points, so it shows what that alone costs.
  - {name: huber, label: inside-on-points, cutoff: 0.06, solver: sinkhorn, epsilon: 0.0003, tolerance: 0.00001}
reference: inside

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

report:
  show: {scenario: localized, splits.train.share: 0.3}
