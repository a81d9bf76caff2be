# How often the default 95% bands hold the center that the same estimator, with the same cutoff rule, gives the whole population.
# This makes the table in docs/analyses.md. Give --set replicates=50 for a first look.
version: 1
title: Coverage of the default bands
seed: 1
replicates: 1000

data: {generator: sample, law: "0"}

estimators: [huber]

metrics:
  - {name: coverage, covering: own, levels: [0.1, 0.3, 0.5, 0.7, 0.9]}

# A shift moves all levels alike, so one atom stands for any shape. Rain is judged at the levels above its dry days.
scenarios:
  gaussian shifts: {data.offset: "normal(0, 1)"}
  t(3) shifts: {data.offset: "t(3)"}
  lognormal shifts: {data.offset: "lognormal(0, 1)"}
  lognormal samples: {data.law: "lognormal(0, 1)", data.points: 20}
  rainfall:
    data.law: "mixture(0.45, 0, 0.55, gamma(0.8, 7))"
    data.points: 20
    metrics.0.levels: [0.6, 0.7, 0.8, 0.9, 0.95]
  unequal weights:
    data.offset: "normal(0, 1)"
    data.cycled-weights: [0.2, 0.35, 0.5, 0.7, 0.9, 1.1, 1.5, 2, 2.8, 5.2]

sweep:
  splits.train.size: [10, 30, 200]

report:
  show: {scenario: lognormal samples, splits.train.size: 30}
  labels: {splits.train.size: inputs n}
