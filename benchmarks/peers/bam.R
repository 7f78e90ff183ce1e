# Rscript bam.R FILE: fits the French model with four splines, and prints its deviance and time as JSON.
policies <- data.table::fread(commandArgs(trailingOnly = TRUE)[1], stringsAsFactors = TRUE)
policies$VehPower <- factor(policies$VehPower)
suppressPackageStartupMessages(library(mgcv))

fit <- system.time(model <- bam(
  ClaimNb ~ s(DrivAge, bs = "cr", k = 20) + s(VehAge, bs = "cr", k = 20) + s(BonusMalus, bs = "cr", k = 20) +
    s(log(Density), bs = "cr", k = 20) + VehBrand + VehGas + Region + VehPower + offset(log(Exposure)),
  family = poisson, data = policies, discrete = TRUE, nthreads = parallel::detectCores()
))[["elapsed"]]
cat(sprintf('{"deviance": %.17g, "seconds": {"fit": %f}}\n', deviance(model), fit))
