version: 1
title: A stored study
seed: 5
replicates: 3
data: {path: line.csv}
contamination: {shift: 10}
splits:
  train: {clean: 6, contaminated: 2}
  test: {clean: rest}
estimators:
  - mean
  - {name: huber, cutoff: [auto, 0.5]}
  - {name: huber, label: plugged, cost: log-cosh, cutoff: 1, solver: bisection, steps: 50}
  - {name: outside-huber, cutoff: 1}
metrics: [w2, w1, objective, {name: quantile, level: 0.9}]
analyses:
  - {name: bands, of: huber, levels: [0.25, 0.75]}
  - {name: outliers, of: mean}
sweep:
  contamination.shift: [5, 20]
