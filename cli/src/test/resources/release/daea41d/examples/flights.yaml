# The real delays of US flights on 90 days (US Bureau of Transportation Statistics), with an error that we add:
# on 18 of the days, two hours are added to every delay, as a wrong time zone would do.
version: 1
title: Flight delays with a wrong clock on one day in five
seed: 1
replicates: 20
data: {path: data/flight-delays.csv}
contamination: {shift: 120}
splits:
  train: {size: 90, share: 0.2}
estimators: [huber, mean]
metrics:
  - {name: w1, label: error, split: clean-mean} # the distance from the mean of the real days
report:
  labels:
    delay: delay (minutes)
    error: error (minutes)
    data: real days
    contamination: days with 2 hours added by us
