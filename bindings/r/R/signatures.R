# The public functions. Written by bindings/generate.py from the program's options. Do not edit.

huber_fit <- function(..., data = NULL, samples = NULL, histograms = NULL, quantiles = NULL, clouds = NULL, images = NULL, means = NULL,
                      frame = NULL, file = NULL, bins = NULL, levels = NULL, masses = NULL, covariances = NULL, ids = NULL, groups = NULL,
                      plugins = NULL, out = NULL, report = NULL, estimator = NULL, cost = NULL, cutoff = NULL, space = NULL, standardize = NULL,
                      solver = NULL, threads = NULL, scale_multiple = NULL, tolerance = NULL, max_iterations = NULL, relaxation = NULL,
                      totals = NULL, epsilon = NULL, eta = NULL, acceleration = NULL, trim = NULL, asymmetry = NULL, formula = NULL, exponent = NULL,
                      candidates = NULL, folds = NULL, keep = NULL, trimming = NULL, seed = NULL, target_efficiency = NULL, validation = NULL,
                      atoms = NULL, split = NULL, transport = NULL, strays = NULL, ties = NULL, gap = NULL, debias = NULL, directions = NULL,
                      cohesion = NULL, period = NULL, mesh = NULL, edges = NULL, covariance = NULL, distances = NULL, layout = NULL, weights = NULL,
                      select = NULL, group_by = NULL, id = NULL, where = NULL, lower = NULL, upper = NULL, within_bins = NULL, value = NULL,
                      mass = NULL, level = NULL, between_levels = NULL, day_start = NULL, weight_column = NULL, positions = NULL, sheet = NULL,
                      header_row = NULL, delimiter = NULL, decimal = NULL, encoding = NULL, no_comments = NULL, array = NULL, single = NULL,
                      resize = NULL, invert = NULL, spacing = NULL, progress = NULL) {
  run_fit(given(environment(), list(...)))
}

huber_path <- function(..., data = NULL, cutoffs = NULL, samples = NULL, histograms = NULL, quantiles = NULL, clouds = NULL, images = NULL,
                       means = NULL, frame = NULL, file = NULL, bins = NULL, levels = NULL, masses = NULL, covariances = NULL, ids = NULL,
                       groups = NULL, plugins = NULL, out = NULL, report = NULL, estimator = NULL, cost = NULL, space = NULL, standardize = NULL,
                       solver = NULL, threads = NULL, scale_multiple = NULL, tolerance = NULL, max_iterations = NULL, relaxation = NULL,
                       totals = NULL, epsilon = NULL, eta = NULL, acceleration = NULL, trim = NULL, asymmetry = NULL, formula = NULL,
                       exponent = NULL, candidates = NULL, folds = NULL, keep = NULL, trimming = NULL, seed = NULL, target_efficiency = NULL,
                       validation = NULL, atoms = NULL, split = NULL, transport = NULL, strays = NULL, ties = NULL, gap = NULL, debias = NULL,
                       directions = NULL, cohesion = NULL, period = NULL, mesh = NULL, edges = NULL, covariance = NULL, distances = NULL,
                       layout = NULL, weights = NULL, select = NULL, group_by = NULL, id = NULL, where = NULL, lower = NULL, upper = NULL,
                       within_bins = NULL, value = NULL, mass = NULL, level = NULL, between_levels = NULL, day_start = NULL, weight_column = NULL,
                       positions = NULL, sheet = NULL, header_row = NULL, delimiter = NULL, decimal = NULL, encoding = NULL, no_comments = NULL,
                       array = NULL, single = NULL, resize = NULL, invert = NULL, spacing = NULL, progress = NULL) {
  run_path(given(environment(), list(...)))
}

huber_transport <- function(..., data = NULL, samples = NULL, histograms = NULL, quantiles = NULL, clouds = NULL, images = NULL, means = NULL,
                            frame = NULL, file = NULL, bins = NULL, levels = NULL, masses = NULL, covariances = NULL, ids = NULL, plugins = NULL,
                            distance = NULL, to = NULL, out = NULL, plans = NULL, potentials = NULL, cost = NULL, cutoff = NULL, space = NULL,
                            solver = NULL, threads = NULL, asymmetry = NULL, formula = NULL, exponent = NULL, candidates = NULL, folds = NULL,
                            keep = NULL, trimming = NULL, seed = NULL, target_efficiency = NULL, validation = NULL, epsilon = NULL, eta = NULL,
                            debias = NULL, tolerance = NULL, max_iterations = NULL, acceleration = NULL, period = NULL, mesh = NULL, edges = NULL,
                            covariance = NULL, distances = NULL, layout = NULL, weights = NULL, select = NULL, id = NULL, where = NULL, lower = NULL,
                            upper = NULL, within_bins = NULL, value = NULL, mass = NULL, level = NULL, between_levels = NULL, day_start = NULL,
                            weight_column = NULL, positions = NULL, sheet = NULL, header_row = NULL, delimiter = NULL, decimal = NULL,
                            encoding = NULL, no_comments = NULL, array = NULL, single = NULL, resize = NULL, invert = NULL, spacing = NULL,
                            progress = NULL, cost_matrix = NULL) {
  run_transport(given(environment(), list(...)))
}

huber_analyze <- function(analysis, ..., data = NULL, samples = NULL, histograms = NULL, quantiles = NULL, clouds = NULL, images = NULL,
                          means = NULL, frame = NULL, file = NULL, bins = NULL, levels = NULL, masses = NULL, covariances = NULL, ids = NULL,
                          groups = NULL, plugins = NULL, out = NULL, report = NULL, estimator = NULL, cost = NULL, cutoff = NULL, space = NULL,
                          standardize = NULL, solver = NULL, threads = NULL, confidence = NULL, interval = NULL, replicates = NULL, draws = NULL,
                          seed = NULL, dependence = NULL, center = NULL, permutations = NULL, paired_by = NULL, test = NULL, observations = NULL,
                          contaminant = NULL, contamination = NULL, rank_by = NULL, scores_only = NULL, model = NULL, noise = NULL, jump = NULL,
                          tail = NULL, contaminated_share = NULL, scale_multiple = NULL, tolerance = NULL, max_iterations = NULL, relaxation = NULL,
                          totals = NULL, epsilon = NULL, eta = NULL, acceleration = NULL, trim = NULL, asymmetry = NULL, formula = NULL,
                          exponent = NULL, candidates = NULL, folds = NULL, keep = NULL, trimming = NULL, target_efficiency = NULL,
                          validation = NULL, atoms = NULL, split = NULL, transport = NULL, strays = NULL, ties = NULL, gap = NULL, debias = NULL,
                          directions = NULL, cohesion = NULL, period = NULL, mesh = NULL, edges = NULL, covariance = NULL, distances = NULL,
                          layout = NULL, weights = NULL, select = NULL, group_by = NULL, id = NULL, where = NULL, lower = NULL, upper = NULL,
                          within_bins = NULL, value = NULL, mass = NULL, level = NULL, between_levels = NULL, day_start = NULL, weight_column = NULL,
                          positions = NULL, sheet = NULL, header_row = NULL, delimiter = NULL, decimal = NULL, encoding = NULL, no_comments = NULL,
                          array = NULL, single = NULL, resize = NULL, invert = NULL, spacing = NULL, progress = NULL) {
  run_analyze(analysis, given(environment(), list(...), "analysis"))
}

huber_study <- function(config, out = tempfile("huberot-"), ..., samples = NULL, histograms = NULL, quantiles = NULL, clouds = NULL, images = NULL,
                        means = NULL, frame = NULL, file = NULL, bins = NULL, levels = NULL, masses = NULL, covariances = NULL, ids = NULL,
                        groups = NULL, plugins = NULL, set = NULL, executor = NULL, no_report = NULL, dry_run = NULL, threads = NULL,
                        progress = NULL) {
  run_study(config, out, given(environment(), list(...), "config", "out"))
}
