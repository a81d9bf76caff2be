# The peers of the benchmarks. Their versions are left open, so that the comparison is with the current ones.
name: huberot-peers
channels: [conda-forge]
dependencies: [python, numpy, scipy, pot, ott-jax, statsmodels]
