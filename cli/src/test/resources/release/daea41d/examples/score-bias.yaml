# Score distributions of subgroups, some of them biased (section 4.3 of the paper).
# The paper gives no test size; 50 clean and 20 biased keeps the share of the training data.
version: 1
title: Biased score distributions
seed: 1
replicates: 100
data:
  generator: beta-mixture
  low-a: 2
  low-b: 18
  high-a: 10 + 5 * beta(2, 1)
  high-b: 3
  share: 0.30 + 0.24 * beta(1.2, 3.5)
contamination:
  low-b: 21
  high-a: 2.6
  high-b: 9.5
  share: normal(0.32, 0.015)
splits:
  train: {clean: 10, contaminated: 4}
  test: {clean: 50, contaminated: 20}
estimators:
  - mean
  - name: huber
    cutoff: cv
    candidates: [0.005, 0.01, 0.02, 0.03, 0.04, 0.06, 0.08, 0.10, 0.14, 0.20]
    folds: 4
    keep: 0.85
    trimming: per-fold # as in the paper
  - median
reference: huber
metrics:
  - {name: cross-validation, folds: 4, keep: 0.85, trimming: per-fold}
  - {name: w2, split: test, keep: 0.85}
analyses:
  - {name: outliers, of: huber}
  - {name: bands, of: huber}
