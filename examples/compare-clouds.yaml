# How often compare rejects at 5% on clouds in the plane. The clean and the contaminated distributions are the two groups.
# The mean of compare.rejects is the figure in docs/analyses.md. Give --set replicates=20 for a first look.
version: 1
title: Level of compare on clouds
seed: 1
replicates: 300

data: {generator: gaussian, dimension: 2, points: 20, mean: "0"}
contamination: {shift: 0}
splits:
  train: {clean: 10, contaminated: 10}

estimators: [{name: huber, atoms: 20}]

analyses:
  - {name: compare, every-replicate: true, permutations: 199}

scenarios:
  20 and 100 observations:
    contamination.points: 100
  spreads, 10 wide and 10:
    data.mean: "normal(0, 0.5)"
    contamination.mean: "normal(0, 2)"
  spreads, 8 wide and 16:
    data.mean: "normal(0, 0.5)"
    contamination.mean: "normal(0, 2)"
    splits.train: {clean: 16, contaminated: 8}
