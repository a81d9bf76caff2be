# The real departure times of US flights on 90 days (US Bureau of Transportation Statistics), on a clock of 24 hours.
# We move 18 of the days on by five hours, as a clock in Greenwich time would for New York.
# That carries their evenings past midnight.
version: 1
title: Departure times around the clock
seed: 1
replicates: 5
data: {path: data/flight-times.csv, space: circle, period: 24, mesh: 96}
contamination: {shift: 5}
splits:
  train: {size: 90, share: 0.2}
estimators: [huber, mean]
metrics:
  - {name: w1, label: error, split: clean-mean}
report:
  labels:
    value: time of day (hours)
    error: error (hours)
    data: real days
    contamination: days moved by us
