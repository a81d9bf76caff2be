# Where the flights from each of 20 large US airports go, among those airports (US Bureau of Transportation Statistics).
# Moving a flight from one destination to another costs their distance in kilometres, which a table gives.
version: 1
title: The destinations of a typical large airport
data: {path: data/routes.csv, space: matrix, distances: data/airport-distances.csv}
estimators: [huber, mean, median]
analyses:
  - {name: outliers, of: huber}
