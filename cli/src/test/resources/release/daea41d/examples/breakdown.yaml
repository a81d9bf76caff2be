# How far each center is carried from the mean of the clean inputs, as more of the inputs are moved and as they are
# moved farther.
version: 1
title: Bias and breakdown
seed: 1
replicates: 10

splits:
  train: {size: 20}

estimators:
  - mean
  - median
  - {name: huber, label: inside, cutoff: 1}
  - {name: outside-huber, label: outside, cutoff: 1}
  - w2-median
  - trimmed
reference: inside

metrics:
  - {name: w2, label: bias, split: clean-mean}

scenarios:
  line:
    data: {generator: gaussian, mean: "normal(0, 1)", points: 10}
  plane:
    data: {generator: gaussian, mean: "normal(0, 1)", points: 6, dimension: 2}

sweep:
  splits.train.share: [0.05, 0.1, 0.2, 0.3, 0.4, 0.45, 0.5, 0.55]
  contamination.shift: [10, 100, 1000, 10000]

report:
  show: {splits.train.share: 0.3}
  labels: {contamination.shift: distance moved}
