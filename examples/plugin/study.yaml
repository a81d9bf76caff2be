# Uses the cost and the bisection solver of this project; run it with --plugins target/example-plugin-1.0.jar.
version: 1
title: The log-cosh cost beside Huber's
replicates: 150
data: {generator: gaussian, points: 40, sampled: true}
contamination: {shift: 8}
splits:
  train: {clean: 30, contaminated: 6}
  test: {clean: 20}
estimators:
  - {name: huber, cutoff: 1}
  - {name: huber, label: log-cosh, cost: log-cosh, cutoff: cv}
  - {name: huber, label: bisection, cutoff: 1, solver: bisection, steps: 50}
