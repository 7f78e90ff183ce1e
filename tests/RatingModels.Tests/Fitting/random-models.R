# Draws seeded portfolios, fits a model to each with glm, and prints both as JSON. Usage: Rscript random-models.R COUNT
suppressMessages({ library(MASS); library(statmod); library(splines); library(jsonlite) })

kinds <- list(
  poisson = c("log", "identity", "sqrt"), `quasi-poisson` = c("log", "sqrt"),
  binomial = c("logit", "probit", "cloglog", "log", "identity"), `quasi-binomial` = c("logit", "cloglog"),
  gaussian = c("identity", "log", "inverse"), gamma = c("log", "inverse", "identity", "sqrt"),
  `inverse-gaussian` = c("log", "inverse", "identity"), tweedie = c("log", "log", "sqrt"), `negative-binomial` = c("log", "log", "sqrt"))

# The factor region groups the levels of a, and twice is 2x + 1, so each is aliased with the other.
sides <- c(
  "1", "a + b", "a + b + c + x", "a * b", "a * b + c", "(a + b + c)^2", "a / b", "0 + a + b", "a * x + b", "a + a:x", "x * v + b",
  "a + region + b", "region + a + x", "x + twice + a", "region * b + a", "a + log(v)", "b + poly(x, 3)", "b * poly(x, 2)",
  "a + spline(x, 1, 2.5)", "c * spline(x, 2)", "a + cap(x, 1, 3)", "b + log(cap(v, 30))", "b + band(x, 1, 2)",
  "merge(a, a1 = [a1, a2]) + b")

cap <- function(x, lowest, highest) pmin(pmax(x, if (missing(highest)) -Inf else lowest), if (missing(highest)) lowest else highest)
band <- function(x, ...) cut(x, c(-Inf, ..., Inf), right = FALSE)
# The columns of ns, recombined so that each coefficient is the height at a knot.
spline <- function(x, ...) { basis <- ns(x, knots = c(...)); basis %*% solve(predict(basis, c(..., max(x)))) }
pick <- function(choices) choices[[sample(length(choices), 1)]]

draw <- function(model) {
  rows <- sample(150:400, 1)
  level <- function(most) sample(pick(most), rows, replace = TRUE)
  a <- level(3:5); b <- level(2:3); c <- level(2:3)
  if (runif(1) < 0.4) b[a == pick(1:3) & b == 2] <- 1
  d <- data.frame(a = paste0("a", a), b = paste0("b", b), c = paste0("c", c), region = paste0("r", (a + 1) %/% 2),
                  x = sample(0:256, rows, TRUE) / 64, v = sample(5:50, rows, TRUE), z = sample(0:2, rows, TRUE) / 64, n = 1)
  d$twice <- 2 * d$x + 1
  binary <- grepl("binomial", model$family) && model$family != "negative-binomial"
  if (model$volume != "none") d$n <- if (binary) sample(1:20, rows, TRUE) else sample(4:32, rows, TRUE) / 8
  mu <- (if (binary) 0.3 else 2) * exp(0.06 * a - 0.1 * b + 0.02 * a * c + 0.04 * d$x)
  n <- d$n
  total <- switch(sub("quasi-", "", model$family),
    poisson = rpois(rows, n * mu), binomial = rbinom(rows, n, mu), gaussian = rnorm(rows, n * mu, sqrt(n) / 2),
    gamma = rgamma(rows, 2 * n, 2 / mu), `inverse-gaussian` = n * rinvgauss(rows, mu, shape = 6 * n),
    tweedie = rgamma(rows, 2 * rpois(rows, n * mu), 2), `negative-binomial` = rnbinom(rows, size = 2, mu = n * mu))
  # A level whose rows all lack exposure, and one with exposure and no claims.
  if (model$volume != "none" && max(a) > 3 && runif(1) < 0.3) { d$n[a == 3] <- 0; total[a == 3] <- 0 }
  if (model$link %in% c("log", "logit") && grepl("poisson|binomial|tweedie", model$family) && runif(1) < 0.15) total[a == max(a)] <- 0
  d$y <- if (model$volume == "weight") total / n else total
  d
}

family_of <- function(model, theta) {
  link <- make.link(model$link)
  switch(model$family,
    poisson = , `quasi-poisson` = quasipoisson(link), binomial = , `quasi-binomial` = quasibinomial(link), gaussian = gaussian(link),
    gamma = Gamma(link), `inverse-gaussian` = inverse.gaussian(link), `negative-binomial` = negative.binomial(theta, link),
    tweedie = tweedie(model$power, c(log = 0, sqrt = 0.5)[[model$link]]))
}

# glm stops on the deviance, too early under a link that is not canonical, so it is restarted until its rates are still.
settle <- function(x, y, w, offset, family, start = rep(weighted.mean(y, w), length(y))) {
  # MASS takes the log of max(1, y), which is right for counts but not for averages below 1.
  if (startsWith(family$family, "Negative")) family$dev.resids <- function(y, mu, wt) {
    theta <- 1 / (family$variance(1) - 1)
    2 * wt * (y * log(ifelse(y > 0, y / mu, 1)) - (y + theta) * log((y + theta) / (mu + theta)))
  }
  family$initialize <- expression(n <- rep(1, nobs))
  for (round in 1:100) {
    fit <- suppressWarnings(glm.fit(x, y, w, mustart = start, offset = offset, family = family, control = list(epsilon = 1e-14, maxit = 50)))
    if (max(abs(fit$fitted.values - start)) < 1e-11) return(fit)
    start <- fit$fitted.values
  }
  stop("R did not converge")
}

reference <- function(model, d) {
  d <- d[d$n > 0, ]
  x <- model.matrix(as.formula(paste("~", sub("merge(a, a1 = [a1, a2])", "sub('a2', 'a1', a)", model$side, fixed = TRUE))), d)
  # glm's tolerance for aliases shrinks with its epsilon, so they are found first, at its usual one.
  kept <- with(qr(x), sort(pivot[seq_len(rank)]))
  y <- d$y; w <- d$n; offset <- d$z * model$offset
  if (model$volume == "exposure") {
    if (model$link == "log" && grepl("poisson|negative", model$family)) { offset <- offset + log(w); w <- w / w } else y <- y / w
  }
  theta <- model$theta
  estimates_theta <- model$family == "negative-binomial" && is.null(theta)
  if (estimates_theta) {
    theta <- suppressWarnings(glm.nb(y ~ 0 + x[, kept] + offset(offset), control = glm.control(1e-11, 100)))$theta
    for (round in 1:3) theta <- c(theta.ml(y, settle(x[, kept, drop = FALSE], y, w, offset, family_of(model, theta))$fitted.values, limit = 100, eps = 1e-11))
  }
  family <- family_of(model, theta)
  fit <- settle(x[, kept, drop = FALSE], y, w, offset, family)
  degrees <- fit$df.residual
  # R holds rates above 2e-16, where a Tweedie deviance is still far from its limit, so the rows on their way to nil are taken out.
  limit <- if (model$family == "tweedie") w * (fit$fitted.values > 1e-9) else w
  if (any(limit == 0)) {
    kept <- with(qr(x[limit > 0, ]), sort(pivot[seq_len(rank)]))
    fit <- settle(x[, kept], y, limit, offset, family)
  }
  mu <- fit$fitted.values
  if (fit$boundary || !model$link %in% c("log", "logit") && min(mu) < 1e-6 || model$link %in% c("log", "identity") && grepl("^binomial", model$family) && max(mu) > 1 - 1e-6)
    stop("R ended on the boundary")
  dispersion <- if (model$family %in% c("poisson", "binomial", "negative-binomial")) 1 else sum(limit * (y - mu)^2 / family$variance(mu)) / degrees
  estimate <- error <- rep(NA, ncol(x))
  estimate[kept] <- fit$coefficients
  error[kept[fit$qr$pivot]] <- sqrt(dispersion * diag(chol2inv(fit$R)))
  null <- if (startsWith(model$side, "0")) NULL else settle(x[, 1, drop = FALSE], y, w, offset, family)$deviance
  list(estimates = I(estimate), errors = I(error), deviance = fit$deviance, nullDeviance = null, degrees = degrees, theta = theta)
}

cases <- lapply(seq_len(as.integer(commandArgs(TRUE))), function(seed) {
  set.seed(seed)
  family <- names(kinds)[seed %% length(kinds) + 1]
  model <- list(seed = seed, family = family, link = pick(kinds[[family]]), side = pick(sides),
                volume = pick(c("none", "exposure", "exposure", "weight")), offset = runif(1) < 0.3)
  if (family == "tweedie") model$power <- sample(11:19, 1) / 10
  if (family == "negative-binomial") {
    # R has no form for an exposure but the offset of a log link, and reads weights as copies when it estimates theta.
    if (model$link != "log" && model$volume == "exposure") model$volume <- "weight"
    if (model$link != "log" || model$volume == "weight" || runif(1) < 0.3) model$theta <- sample(2:12, 1) / 2
  }
  data <- draw(model)
  c(model, list(data = data), tryCatch(list(fit = reference(model, data)), error = function(e) list(failure = conditionMessage(e))))
})
cat(toJSON(cases, dataframe = "columns", auto_unbox = TRUE, digits = I(17), na = "null", null = "null"))
