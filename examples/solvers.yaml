# Accuracy against time for four solvers of one problem: the Huber center of six 1s and three 0s.
# The last solver is that of the example plugin, so build it and give --plugins examples/plugin/target.
version: 1
title: Four solvers of one problem
data:
  path: data/mnist-ones-and-zeros.npy
estimators:
  - {name: huber, label: accelerated, cutoff: 0.12, solver: sinkhorn, tolerance: 1e-3}
  - {name: huber, label: plain, cutoff: 0.12, solver: sinkhorn, acceleration: none, tolerance: 1e-3}
  - {name: huber, label: sharp, cutoff: 0.12, solver: sharp}
  - {name: huber, label: over-relaxed, cutoff: 0.12, solver: over-relaxed, tolerance: 1e-3}
metrics:
  - seconds
  - {name: exact-objective, cutoff: 0.12}
# The entropic solvers get closer as eta falls, and the sharp one as its gap does.
scenarios:
  roughest: {estimators.*.eta: 0.024, estimators.sharp.gap: 0.1}
  rough: {estimators.*.eta: 0.012, estimators.sharp.gap: 0.03}
  usual: {estimators.*.eta: 0.006, estimators.sharp.gap: 0.01}
  fine: {estimators.*.eta: 0.003, estimators.sharp.gap: 0.001}
  finest: {estimators.*.eta: 0.0015, estimators.sharp.gap: 0.0001}
report:
  frontier: [seconds, exact-objective]
  labels: {exact-objective.excess: excess objective, scenario: the accuracy asked for}
  scales: {seconds: log}
