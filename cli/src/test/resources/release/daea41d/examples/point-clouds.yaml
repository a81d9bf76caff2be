# Five estimators on nine rings of points, joined by more and more stars that lie to one side.
version: 1
title: Rings contaminated by stars
seed: 1
replicates: 5
data:
  generator: shape
  outline: ring
  points: 60
contamination:
  outline: star
  shift: 1.5
splits:
  train: {clean: 9, contaminated: 3}
estimators:
  - mean
  - {name: huber, cutoff: 0.1}
  - median
  - {name: outside-huber, cutoff: 0.1}
  - trimmed
reference: huber
metrics:
  - {name: w2, split: clean-mean}
analyses:
  - {name: outliers, of: huber}
sweep:
  splits.train.contaminated: [3, 0, 1, 6]
