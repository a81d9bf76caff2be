# How often compare finds a shift between two groups of 20, beside the plain test of the distance on the same samples.
# The means of compare.rejects and distance.rejects are the figures in docs/analyses.md. Give --set replicates=50 for a first look.
version: 1
title: Power of compare
seed: 1
replicates: 1000

data: {generator: sample, law: "normal(0, 0.6)", points: 5, offset: "normal(0, 0.8)"}
contamination: {shift: 0.5}
splits:
  train: {clean: 20, contaminated: 20}

estimators: [huber]

# The plain test does not depend on its band, which therefore gets few resamples.
analyses:
  - {name: compare, every-replicate: true, permutations: 99, replicates: 100}
  - {name: compare, label: distance, test: distance, every-replicate: true, permutations: 99, replicates: 10, levels: [0.5]}

scenarios:
  clean: {}
  a tenth wild:
    data.offset: "mixture(0.9, normal(0, 0.8), 0.05, normal(10, 0.8), 0.05, normal(-10, 0.8))"
    contamination.shift: 1
  pairs:
    data: {generator: sample, points: 1, pair-effect: 3}
    contamination.shift: 0.7
    estimators: [huber, mean]
    analyses: [{name: compare, every-replicate: true, permutations: 199, replicates: 100, levels: [0.5], paired-by: id}]
