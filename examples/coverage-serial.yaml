# How often the 95% bands hold the center of 90 days whose shifts follow an AR(1), or are independent.
# This makes the figures in docs/analyses.md. Give --set replicates=50 for a first look.
version: 1
title: Coverage of bands for inputs in time
seed: 1
replicates: 1000

# A shift moves all levels alike, so one atom and one level stand for any shape.
data: {generator: gaussian, mean: "0", points: 1, drift: 1}
splits:
  train: {size: 90}

estimators: [huber]

metrics:
  - {name: coverage, levels: [0.5], replicates: 200}

scenarios:
  series, serial: {data.autocorrelation: 0.5, metrics.0.dependence: serial}
  series, auto: {data.autocorrelation: 0.5}
  independent, auto: {}
