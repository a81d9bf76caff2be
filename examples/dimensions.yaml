# Three centers of sampled clouds, each with the Huber loss inside and outside, as the dimension grows.
version: 1
title: Three centers of clouds, against the dimension
seed: 1
replicates: 3

data: {generator: clusters, points: 200}
splits:
  train: {size: 20, share: 0.2}

# Nothing is tuned: every estimator chooses its own cutoff.
estimators:
  - {name: huber, label: free inside}
  - {name: huber, label: gaussian inside, solver: gaussian}
  - {name: huber, label: sliced inside, solver: sliced}
  - {name: outside-huber, label: free outside}
  - {name: outside-huber, label: gaussian outside, solver: gaussian}
  - {name: outside-huber, label: sliced outside, solver: sliced}

metrics: [energy-distance, covariance-error, cluster-variance, spread-ratio, seconds]

scenarios:
  # In each bad input, one of the four clusters lies far away.
  clusters: {contamination.moved: 40}

  # The inputs are samples from one normal law, and the bad ones are wrong as a whole.
  normal: {data.separation: 0, contamination.offset: 5, contamination.stretch: 3}

sweep:
  data.dimension: [2, 5, 10, 30]

report:
  labels: {data.dimension: dimension, cluster-variance: variance within clusters}
  show: {scenario: clusters, data.dimension: 10}
