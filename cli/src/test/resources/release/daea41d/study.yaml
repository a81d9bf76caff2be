version: 1
title: A stored study
seed: 5
replicates: 2
splits:
  train: {size: 4, share: 0.25}
scenarios:
  line:
    data: {generator: gaussian, mean: "t(4)", points: 4, cycled-weights: [1, 2]}
    contamination: {shift: 10, tail: 0.5}
    estimators:
      - {name: huber, cost: formula, formula: "c^2 * (sqrt(1 + (r / c)^2) - 1)", cutoff: 1}
      - {name: huber, label: plugged, cost: log-cosh, cutoff: 1, solver: bisection, steps: 50}
      - huber-levelwise
    metrics: [squared-error, {name: coverage, levels: [0.5], interval: bootstrap, replicates: 20}]
    analyses: [{name: influence, of: huber, levels: [0.5], every-replicate: true}]
  clock:
    data: {generator: sample, law: "normal(22, 1)", points: 3, space: circle, period: 24, mesh: 12}
    contamination: {shift: 6}
    estimators:
      - {name: huber, cutoff: 3, solver: sharp}
      - {name: unbalanced, relaxation: 9, eta: 0.05}
    metrics: [objective]
estimators: [huber]
sweep:
  splits.train.size: [4, 8, 32]
report:
  labels: {squared-error: squared error (cm²)}
  scales: {squared-error: linear}
  show: {scenario: line, splits.train.size: 8}
