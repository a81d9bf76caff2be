with_java_options <- function(options, work) {
  old <- Sys.getenv("JAVA_OPTS")
  huber_stop()
  Sys.setenv(JAVA_OPTS = options)
  on.exit({
    Sys.setenv(JAVA_OPTS = old)
    huber_stop()
  })
  work
}

test_that("bad options of Java are named as the cause", {
  for (bad in c("-Xmx8gb", "-Xbad", "-XX:+Nonsense")) {
    with_java_options(bad, expect_error(huber_plugins(), paste0("JAVA_OPTS='", bad, "'; correct"), fixed = TRUE, class = "huber_worker_error"))
  }
})

test_that("histograms are not held as text, which would take 100 MB", {
  counts <- matrix(rep(1:5000 / 7, each = 300), 300)
  with_java_options("-Xmx60m", expect_equal(mean(huber_fit(histograms = counts, bins = 1:5000, cutoff = 0)), weighted.mean(1:5000, 1:5000)))
})

test_that("a lack of memory has a class of its own, and the next call works", {
  with_java_options("-Xmx48m", {
    expect_error(huber_fit(images = array(1, c(30, 500, 500))), "^cannot allocate memory.*Xmx", class = "huber_memory_error")
    expect_identical(huber_fit(samples = list(1, 3), estimator = "mean")$points[[1]], 2)
  })
})
