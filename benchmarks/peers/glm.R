# Rscript glm.R FILE fit|drop: fits the French model, and prints its deviance and times as JSON.
arguments <- commandArgs(trailingOnly = TRUE)
policies <- data.table::fread(arguments[1], stringsAsFactors = TRUE)
band <- function(x, ...) cut(x, c(-Inf, ..., Inf), right = FALSE)
seconds <- function(work) system.time(work, gcFirst = FALSE)[["elapsed"]]

fit <- seconds(model <- glm(
  ClaimNb ~ Area + factor(VehPower) + band(VehAge, 1, 11) + band(DrivAge, 21, 26, 31, 41, 51, 71) + BonusMalus + VehBrand + VehGas +
    log(Density) + Region + offset(log(Exposure)),
  family = poisson, data = policies
))
further <- seconds(dropped <- if (arguments[2] == "drop") drop1(model)$Deviance[-1] else numeric())
cat(sprintf(
  '{"deviance": %.17g, "dropped": [%s], "seconds": {"fit": %f, "further": %f}}\n',
  deviance(model), toString(sprintf("%.17g", dropped)), fit, further
))
