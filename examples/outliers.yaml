# How often the analysis outliers flags clean and contaminated inputs on the line, and how often it ranks the contaminated ones first.
# This makes the figures in docs/analyses.md. Give --set replicates=50 for a first look.
version: 1
title: Flags of outliers on the line
seed: 1
replicates: 1000

data: {generator: sample, law: "lognormal(0, 1)", points: 50}
splits:
  train: {clean: 30, contaminated: 0}

# The scores do not depend on the center, so the quickest estimator serves.
estimators: [mean]
metrics: [flags]

# In "small", the inputs that count as contaminated differ only in their number of observations.
scenarios:
  normal: {data.law: "normal(0, 1)"}
  exponential: {data.law: "gamma(1, 1)"}
  lognormal: {data.points: 50}
  10 lognormal: {splits.train.clean: 10}
  100 lognormal of 20: {splits.train.clean: 100, data.points: 20}
  lognormal of 5: {data.points: 5}
  rainfall: {data.law: "mixture(0.45, 0, 0.55, gamma(0.8, 7))", data.points: 20}
  counts: {data.law: "mixture(0.7, 0, 0.2, 1, 0.08, 2, 0.02, 3)", data.points: 20}
  rare events: {data.law: "mixture(0.98, 0, 0.02, 1)", data.points: 20}
  lognormal shifts: {data.law: "0", data.offset: "lognormal(0, 1)"}
  one moved: {contamination.shift: 0.7, splits.train.clean: 29, splits.train.contaminated: 1}
  six moved: {contamination.shift: 0.7, splits.train.clean: 24, splits.train.contaminated: 6}
  twelve moved: {contamination.shift: 1.5, splits.train.clean: 18, splits.train.contaminated: 12}
  wrong tails:
    data.law: "normal(0, 1)"
    contamination.shift: 5
    contamination.tail: 0.1
    splits.train.clean: 27
    splits.train.contaminated: 3
  shifts with six moved:
    data.law: "normal(0, 1)"
    data.offset: "normal(0, 1)"
    contamination.shift: 10
    splits.train.clean: 24
    splits.train.contaminated: 6
  small: {data.points: 200, contamination.points: 10, splits.train.clean: 25, splits.train.contaminated: 5}
  small and moved:
    data.points: 200
    contamination.points: 10
    contamination.shift: 3
    splits.train.clean: 29
    splits.train.contaminated: 1
