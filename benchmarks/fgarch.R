# Times R's fGarch on the series that FitBenchmark fits. Its main method prints that series:
#   java -cp <the benchmarks' class path> io.fadecast.benchmarks.FitBenchmark | Rscript benchmarks/fgarch.R
suppressMessages(library(fGarch))
input <- file("stdin")
changes <- scan(input, quiet = TRUE)
close(input)
took <- system.time(
  fit <- garchFit(~ arma(2, 2) + garch(1, 1), changes, include.mean = FALSE, trace = FALSE)
)
print(coef(fit))
cat(sprintf(
  "%d values, log-likelihood %.2f, %.1f s (%.1f s of CPU)\n",
  length(changes), -fit@fit$llh, took[["elapsed"]], took[["user.self"]]
))
