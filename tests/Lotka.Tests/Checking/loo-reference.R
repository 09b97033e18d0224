# Prints the figures that LeaveOneOutTests keeps, from R's loo 2.5.1: Rscript loo-reference.R
for (draws in c(100, 4000)) {
  means <- qnorm((seq_len(draws) - 0.5) / draws, sd = 0.6)
  fit <- suppressWarnings(loo::loo(sapply(c(0.3, 2.5, 9), function(y) dnorm(y, means, log = TRUE)), r_eff = rep(1, 3)))
  print(cbind(draws, fit$pointwise[, c("elpd_loo", "p_loo")], k = fit$diagnostics$pareto_k), digits = 10)
  print(fit$estimates["elpd_loo", ], digits = 10)
}
