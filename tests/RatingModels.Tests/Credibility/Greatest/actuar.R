# Draws unbalanced portfolios into the given folder, each with actuar's estimates, one a line, for every variant.
suppressMessages(library(actuar))
folder <- commandArgs(TRUE)[1]
set.seed(1975)
for (case in 1:12) {
  ids <- data.frame(a = rep(1:3, each = 9), b = rep(1:9, each = 3), c = 1:27)
  w <- matrix(round(runif(27 * 8, 5, 200)), 27)
  level <- 100 + c(-60, 0, 70)[ids$a] + rnorm(9, 0, 25)[ids$b] + rnorm(27, 0, 12)
  x <- level + outer(rnorm(27, 2, 2), 1:8) + rnorm(27 * 8, 0, 40) / sqrt(w)
  gone <- sample(length(w), 12)
  w[gone] <- x[gone] <- NA
  long <- data.frame(ids, time = rep(1:8, each = 27), x = c(x), w = ifelse(is.na(c(w)), 0, c(w)))
  write.csv(long, file.path(folder, paste0(case, ".csv")), row.names = FALSE, na = "")
  wide <- data.frame(ids, x = x, w = w)
  say <- function(options, values) cat(case, options, paste(sprintf("%.15g", values), collapse = " "), "\n", sep = "|")
  for (groups in c("c", "b,c", "a,b,c")) for (method in c("Buhlmann-Gisler", "Ohlsson", "iterative")) {
    formula <- list(c = ~c, "b,c" = ~b + b:c, "a,b,c" = ~a + a:b + a:b:c)[[groups]]
    fit <- cm(formula, wide, ratios = x.1:x.8, weights = w.1:w.8, method = method, tol = 1e-12, maxit = 10000)
    estimates <- predict(fit)
    say(paste("--group", groups, "--estimator", tolower(method)), if (is.list(estimates)) estimates[[length(estimates)]] else estimates)
  }
  for (intercept in c("origin", "barycentre")) {
    fit <- cm(~c, wide, ratios = x.1:x.8, weights = w.1:w.8, regformula = ~time, regdata = data.frame(time = 1:8),
              adj.intercept = intercept == "barycentre", maxit = 10000)
    say(paste("--group c --trend time --intercept", intercept), predict(fit, newdata = data.frame(time = 9)))
  }
}
