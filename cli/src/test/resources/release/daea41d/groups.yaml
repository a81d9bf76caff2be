version: 1
data: {path: groups.csv, id: id, value: value, group-by: site}
truth: {path: far.csv}
estimators: [mean, {name: w2-median, max-iterations: 1}]
metrics: [mean, objective, iterations, quantile, {name: w1, split: truth}, {name: w2, split: clean-mean}, {name: cross-validation, folds: 2}]
