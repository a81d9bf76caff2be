# How often the default 95% bands hold the population's center under the costs quantile and expectile, and how often they are trusted.
# This makes the figures in docs/analyses.md. Give --set replicates=50 for a first look.
version: 1
title: Coverage under signed costs
seed: 1
replicates: 1000

data: {generator: sample, law: "0"}

estimators:
  - {name: huber, label: quantile 0.5, cost: quantile, asymmetry: 0.5}
  - {name: huber, label: quantile 0.75, cost: quantile, asymmetry: 0.75}
  - {name: huber, label: quantile 0.95, cost: quantile, asymmetry: 0.95}
  - {name: huber, label: expectile 0.5, cost: expectile, asymmetry: 0.5}
  - {name: huber, label: expectile 0.7, cost: expectile, asymmetry: 0.7}
  - {name: huber, label: expectile 0.9, cost: expectile, asymmetry: 0.9}
  - {name: huber, label: expectile 0.95, cost: expectile, asymmetry: 0.95}

metrics:
  - {name: coverage, covering: own, trust: true, levels: [0.5]}

# A shift moves all levels alike, so one atom and one level stand for all.
scenarios:
  gaussian shifts: {data.offset: "normal(0, 1)"}
  lognormal shifts: {data.offset: "lognormal(0, 1)"}
  lognormal samples:
    data.law: "lognormal(0, 1)"
    data.points: 20
    metrics.0.levels: [0.1, 0.3, 0.5, 0.7, 0.9]
  unequal weights:
    data.offset: "t(3)"
    data.cycled-weights: [0.2, 0.35, 0.5, 0.7, 0.9, 1.1, 1.5, 2, 2.8, 5.2]

sweep:
  splits.train.size: [10, 30, 120]

report:
  show: {scenario: lognormal samples, splits.train.size: 120}
  labels: {splits.train.size: inputs n}
