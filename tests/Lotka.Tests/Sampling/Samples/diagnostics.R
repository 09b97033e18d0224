# Makes the fixtures of MixingTests: synthetic draws, and what R's posterior package finds in them.
# Run in this folder: Rscript diagnostics.R
set.seed(1)
n <- 250
chain <- rep(1:4, each = n)
remembering <- function(memory) as.vector(replicate(4, as.vector(arima.sim(list(ar = memory), n))))
draws <- signif(data.frame(
  independent = rnorm(4 * n),
  slow = remembering(0.95),
  alternating = remembering(-0.5),
  shifted = rnorm(4 * n) + 0.4 * chain,
  stretched = rnorm(4 * n) * chain,
  drifting = rnorm(4 * n) + rep(seq(0, 2, length.out = n), 4),
  cauchy = rcauchy(4 * n),
  skewed = exp(remembering(0.6)),
  counts = rpois(4 * n, 6),
  repeated = rep(rnorm(4 * n / 5), each = 5)
), 4)
write.csv(draws, "draws.csv", row.names = FALSE, quote = FALSE)

each <- function(diagnostic) sapply(draws, function(x) diagnostic(matrix(x, n)))
write.csv(data.frame(
  name = names(draws), rhat = each(posterior::rhat), ess_bulk = each(posterior::ess_bulk), ess_tail = each(posterior::ess_tail),
  posterior = as.character(packageVersion("posterior"))
), "diagnostics.csv", row.names = FALSE, quote = FALSE)
