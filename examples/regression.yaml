# Regression of distributions on one covariate: the Huber loss inside the transport, the same loss outside it, and least
# squares, which is Fréchet regression. With `leverage: keep`, inputs with a far covariate keep their full weight.
version: 1
title: Inside, outside and Fréchet regression
seed: 1
replicates: 50

# At x the input is normal with the mean 2x + 0.5 Z1 and the standard deviation 2 + 0.5x + 0.2 Z2.
data:
  generator: trend
  covariate: "uniform(-1, 1)"
  mean: "normal(0, 0.5)"
  slope: 2
  sd: "normal(2, 0.2)"
  sd-slope: 0.5
  points: 30
splits:
  train: {size: 60}

estimators:
  - {name: huber, label: inside}
  - {name: outside-huber, label: outside}
  - {name: mean, label: Fréchet}
  - {name: huber, label: inside-keep, leverage: keep}
reference: inside

metrics: [prediction-error]

scenarios:
  clean: {splits.train.share: 0}
  moved-whole: {splits.train.share: 0.15, contamination.shift: 10}
  wrong-tail: {splits.train.share: 0.15, contamination: {shift: 10, tail: 0.1}}
  wrong-covariate: {splits.train.share: 0.05, contamination.covariate-shift: 20}

report:
  show: {scenario: wrong-tail}
