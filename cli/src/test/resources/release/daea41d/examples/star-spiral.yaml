# Stars contaminated by spirals (figure 1 of the paper, which gives no sizes or counts).
version: 1
title: Stars contaminated by spirals
seed: 1
data:
  generator: shape
  outline: star
  side: 64
contamination:
  outline: spiral
splits:
  train: {clean: 6, contaminated: 3}
  test: {clean: 6}
estimators:
  - name: huber
    cutoff: [inf, 0.1, 0.05, 0.025, 0.0125, 0]
    eta: 0.003
metrics:
  - {name: w2, split: test} # to real stars, since a blurred target would favour a blurred center
  - iterations
