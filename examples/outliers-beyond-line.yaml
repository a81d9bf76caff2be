# The same as outliers.yaml, for clouds and on the circle and the sphere.
# This makes the figures in docs/analyses.md. Give --set replicates=20 for a first look.
version: 1
title: Flags of outliers beyond the line
seed: 1
replicates: 300

data: {generator: gaussian, mean: "0", dimension: 2, points: 30, sampled: true}
splits:
  train: {clean: 20, contaminated: 0}

# The scores do not depend on the center, so a rough one on a coarse mesh serves.
estimators: [{name: mean, tolerance: 0.1}]
metrics: [flags]

# In "small", the inputs that count as contaminated differ only in their number of observations.
scenarios:
  plane: {data.dimension: 2}
  plane with four moved: {contamination.shift: 2, splits.train.clean: 16, splits.train.contaminated: 4}
  ten dimensions: {data.dimension: 10}
  ten dimensions with four moved:
    data.dimension: 10
    contamination.shift: 3
    splits.train.clean: 16
    splits.train.contaminated: 4
  ten dimensions with small:
    data.dimension: 10
    contamination.points: 6
    splits.train.clean: 16
    splits.train.contaminated: 4
  circle with four moved:
    data.space: circle
    data.mesh: 12
    data.dimension: 1
    data.sd: "20"
    contamination.shift: 40
    splits.train.clean: 16
    splits.train.contaminated: 4
  sphere with four moved:
    data.space: sphere
    data.mesh: 12
    data.sd: "5"
    contamination.shift: 10
    splits.train.clean: 16
    splits.train.contaminated: 4
