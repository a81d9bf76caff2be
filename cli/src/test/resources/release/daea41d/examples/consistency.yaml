# How the error falls with the number n of inputs (splits.train.size) and the number N of points in each (data.points).
# Under one-stage sampling the inputs are known exactly. Under two-stage sampling each is seen through N observations.
# The report draws the error against each key, and fits the slopes.
version: 1
title: Consistency under one- and two-stage sampling
seed: 1
replicates: 60

data: {generator: gaussian, mean: "0.3 * t(5)"}

estimators:
  - mean
  - median
  - {name: huber, label: inside, cutoff: 0.5}
  - {name: outside-huber, label: outside, cutoff: 0.5}

metrics: [squared-error]

scenarios:
  one-stage: {data.sampled: false}
  two-stage: {data.sampled: true}

sweep:
  splits.train.size: [4, 16, 64, 256]
  data.points: [4, 16, 64, 256]

report:
  show: {scenario: two-stage, splits.train.size: 16, data.points: 64}
  labels: {splits.train.size: inputs n, data.points: points N}
