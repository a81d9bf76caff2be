# The Huber loss inside the transport against the same loss outside it, with four other centers, under four kinds of
# contamination. The grey lines in the report are the formulas of section 3.4 of the paper.
version: 1
title: Inside against outside
seed: 1
replicates: 200

data: {generator: gaussian, mean: "normal(0, 1)", points: 10}
splits:
  train: {size: 60}

estimators:
  - mean
  - median
  - {name: huber, label: inside, cutoff: 1.345}
  - {name: outside-huber, label: outside, cutoff: 1.345}
  - w2-median
  - trimmed
reference: inside

metrics: [squared-error]

scenarios:
  # The bad inputs have the right shape in the wrong place. Inside and outside coincide.
  translations:
    contamination.shift: 10
    analyses: [{name: theory, of: [mean, inside, outside], model: translations, noise: 1, jump: 10}]

  # Only the top tenth of a bad input is wrong.
  localized:
    contamination: {shift: 30, tail: 0.1}
    analyses: [{name: theory, of: [mean, inside, outside], model: translations, noise: 1, jump: 30, tail: 0.1}]

  # The upper half of a bad input jumps either way, and the lower half, which is scored, stays clean.
  two-block:
    data: {generator: two-block, lower: "uniform(-0.5, 0.5)", upper: 50}
    contamination.upper: mixture(0.5, 20, 0.5, 80)
    metrics: [{name: squared-error, label: lower-squared-error, between: [0, 0.5]}]
    analyses: [{name: theory, of: [mean, inside, outside], model: two-block, noise: 0.5, jump: 30}]

  # Clean inputs differ in both place and width, and a bad one is wrong at every level.
  aberrant:
    data: {generator: gaussian, mean: "normal(0, 1)", sd: "uniform(1, 5)", points: 10}
    contamination: {mean: "normal(30, 10)", sd: "uniform(0.1, 6)"}

sweep:
  splits.train.share: [0, 0.1, 0.2, 0.3, 0.4, 0.45]

report:
  show: {scenario: localized, splits.train.share: 0.2}
  labels: {lower-squared-error: squared error of the lower half}
