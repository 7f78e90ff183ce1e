# Draws seeded portfolios, fits fuse and lasso terms to each with glmnet, and prints both as JSON.
# Usage: Rscript random-absolute-models.R COUNT
suppressMessages({ library(glmnet); library(jsonlite) })
glmnet.control(fdev = 0, devmax = 1, epsnr = 1e-13, mxitnr = 200, mxit = 1000)

draw <- function(seed) {
  set.seed(seed)
  family <- c("poisson", "gaussian", "binomial", "gamma")[seed %% 4 + 1]
  rows <- sample(200:400, 1)
  level <- function(most) sample(rep_len(seq_len(sample(3:most, 1)), rows))
  a <- level(15); b <- level(9); c <- level(4)
  x <- round(rnorm(rows, 50, 20) + 2 * a, 1); z <- round(rnorm(rows, 0, 0.2), 2); n <- sample(1:4, rows, replace = TRUE)
  effect <- function(codes) (rnorm(max(codes), 0, 0.4) * rbinom(max(codes), 1, 0.5))
  eta <- cumsum(effect(a))[a] / 2 + effect(b)[b] + effect(c)[c] + 0.01 * (x - 60) + z
  y <- switch(family, poisson = rpois(rows, n * exp(eta)) / n, gaussian = rnorm(rows, eta, 1 / sqrt(n)),
              binomial = rbinom(rows, n, plogis(eta)) / n, gamma = rgamma(rows, 2 * n, 2 * n / exp(eta)))

  # A fused factor is a dummy for each step up. A lasso has a dummy for every level, and the intercept is its centre.
  blocks <- list(
    list(text = "fuse(a", x = outer(a, 2:max(a), ">=") + 0),
    list(text = "lasso(factor(b)", x = outer(b, 1:max(b), "==") + 0),
    list(text = "lasso(x", x = cbind(x / sqrt(cov.wt(cbind(x), n, method = "ML")$cov[1]))))[sort(sample(3, sample(3, 1)))]
  strengths <- signif(exp(runif(length(blocks), log(0.5), log(80))), 2)
  design <- do.call(cbind, c(lapply(blocks, `[[`, "x"), list(outer(c, 2:max(c), "==") + 0)))
  costs <- c(rep(strengths, sapply(blocks, function(block) ncol(block$x))), rep(0, max(c) - 1))

  # glmnet minimises D / (2 sum(n)) + lambda sum(factor |beta|), having scaled the factors to a mean of 1.
  fit <- glmnet(design, if (family == "binomial") cbind(1 - y, y) else y, weights = n, offset = z,
                family = if (family == "gamma") Gamma("log") else family, standardize = FALSE, penalty.factor = costs,
                lambda = mean(costs) / (2 * sum(n)), thresh = 1e-20, maxit = 1e7)
  beta <- as.numeric(fit$beta)
  terms <- paste0(sapply(blocks, `[[`, "text"), ", strength = ", strengths, ")")
  list(family = family, formula = paste("y ~", paste(terms, collapse = " + "), "+ factor(c) + offset(z)"),
       data = data.frame(y, n, a, b, c, x, z), predictors = as.numeric(fit$a0 + design %*% beta + z),
       steps = if (blocks[[1]]$text == "fuse(a") sum(abs(beta[seq_len(max(a) - 1)]) > 1e-9))
}
cat(toJSON(lapply(seq_len(as.integer(commandArgs(TRUE)[1])), draw), dataframe = "columns", auto_unbox = TRUE, digits = I(17), null = "null"))
