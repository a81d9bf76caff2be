# How often compare rejects at 5% on the line when the groups have one center. The clean and the contaminated distributions are
# the two groups. The mean of compare.rejects is the figure in docs/analyses.md. Give --set replicates=50 for a first look.
version: 1
title: Level of compare
seed: 1
replicates: 1000

# A shift moves all levels alike, so one atom and one level stand for any shape.
data: {generator: sample, points: 1}
contamination: {shift: 0}
splits:
  train: {clean: 20, contaminated: 20}

estimators: [huber]

analyses:
  - {name: compare, every-replicate: true, permutations: 199, replicates: 50, levels: [0.5]}

scenarios:
  skewed, 10 and 40:
    data.law: "lognormal(0, 1)"
    splits.train: {clean: 10, contaminated: 40}
  spreads, 20 wide and 20:
    contamination.law: "normal(0, 4)"
  spreads, 10 wide and 30:
    contamination.law: "normal(0, 4)"
    splits.train: {clean: 30, contaminated: 10}
  spreads, 30 wide and 10:
    contamination.law: "normal(0, 4)"
    splits.train: {clean: 10, contaminated: 30}
  pairs:
    data.pair-effect: 3
    analyses.0.paired-by: id
  series, serial:
    data: {generator: sample, law: "0", drift: 1, autocorrelation: 0.5}
    splits.train: {clean: 45, contaminated: 45}
    analyses.0.dependence: serial
  series, auto:
    data: {generator: sample, law: "0", drift: 1, autocorrelation: 0.5}
    splits.train: {clean: 45, contaminated: 45}
  20 and 100 observations:
    data: {generator: sample, law: "gamma(1, 1)", points: 20}
    contamination.points: 100
    analyses: [{name: compare, every-replicate: true, permutations: 199, replicates: 30}]
  series of samples:
    data: {generator: sample, points: 20, drift: 0.2, autocorrelation: 0.5}
    splits.train: {clean: 45, contaminated: 45}
    estimators: [{name: huber, cutoff: 0.5}]
    analyses: [{name: compare, every-replicate: true, permutations: 199, replicates: 100, dependence: serial}]
