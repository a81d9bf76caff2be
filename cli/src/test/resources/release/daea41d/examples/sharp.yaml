# The same Huber center of six 1s and three 0s, smoothed by entropy and unsmoothed.
version: 1
title: A smoothed and a sharp center
data:
  path: data/mnist-ones-and-zeros.npy
  match: "[0-5]"
contamination:
  match: "[6-8]"
estimators:
  - {name: huber, label: smoothed, cutoff: 0.12}
  - {name: huber, label: sharp, cutoff: 0.12, solver: sharp}
metrics: [objective]
