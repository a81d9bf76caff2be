library(testthat)
library(huberot)

test_check("huberot")
