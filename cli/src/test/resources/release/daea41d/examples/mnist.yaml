# Six handwritten 1s contaminated by three 0s, from the mean to the median (section 4.1 of the paper).
version: 1
title: Six ones and three zeros
data:
  path: data/mnist-ones-and-zeros.npy
  match: "[0-5]"
contamination:
  match: "[6-8]"
estimators:
  - name: huber
    cutoff: [inf, 0.48, 0.24, 0.12, 0.06, 0.03, 0]
    eta: 0.006
metrics:
  - {name: w2, split: clean-mean}
  - objective
  - iterations
