# Entries to London Underground stations by time of day: morning-peaked stations contaminated by
# evening-peaked ones (section 4.2 of the paper, which gives neither its peak windows nor its test size).
# Powered by TfL Open Data. Contains OS data (c) Crown copyright and database rights 2016.
version: 1
title: London Underground stations
seed: 1
replicates: 200
data:
  path: data/london_underground.csv
  hint: It is Data/london_underground.csv in the GitHub repository TraDE-OPT/wasserstein-medians.
  layout: wide
  id: Station
  bins: 0200-0215..0145-0200
  positions: unit
  # The quarter hour that starts k quarters after 02:00 lies at k / 95.
  peak: [0.165, 0.35] # 06:00 to 10:30
contamination:
  peak: [0.585, 0.73] # 16:00 to 19:30
splits:
  train: {clean: 12, contaminated: 5}
  validation: {clean: 20}
  test: {clean: rest}
estimators:
  - mean
  - name: huber
    cutoff: validation
    candidates: [0.01, 0.02, 0.035, 0.05, 0.075, 0.10, 0.15]
  - median
reference: huber
metrics:
  - {name: w2, split: validation}
  - {name: w2, split: test}
analyses:
  - {name: outliers, of: huber}
  - {name: influence, of: [mean, huber]}
  - {name: efficiency, of: huber}
  - {name: breakdown, of: huber}
