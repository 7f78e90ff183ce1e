# Draws seeded portfolios, fits smooth terms to each with mgcv's paraPen, and prints both as JSON. Usage: Rscript smooth-models.R COUNT
# Given JSON of some seeds and strengths in place of COUNT, it prints how much REML score mgcv gains by searching on from each.
suppressMessages({ library(mgcv); library(statmod); library(jsonlite) })

kinds <- list(
  poisson = c("log", "sqrt", "identity"), `quasi-poisson` = "log", binomial = c("logit", "probit", "cloglog"),
  gaussian = c("identity", "log"), gamma = c("log", "inverse"), `inverse-gaussian` = "log", tweedie = "log", `negative-binomial` = "log")

pick <- function(choices) choices[[sample(length(choices), 1)]]
dummies <- function(levels) outer(as.integer(levels), seq_len(nlevels(levels)), "==") + 0
differences <- function(size, order) crossprod(diff(diag(size), differences = order))

# A term has columns x, penalties s, and the matrices that turn its coefficients into those reported and into a shift of the intercept.
term <- function(call, x, s, report, shift = numeric(ncol(x))) list(call = call, x = x, s = s, report = report, shift = shift)

chain <- function(call, levels, orders) {
  size <- nlevels(levels)
  term(call, dummies(levels)[, -1, drop = FALSE], lapply(orders, function(order) differences(size, order)[-1, -1]), diag(size)[, -1, drop = FALSE])
}

# A ridge on every level, restated against the first, with the centre last.
ridge <- function(call, levels) {
  size <- nlevels(levels)
  first <- diag(size)[1, ]
  term(call, dummies(levels), list(diag(size)), sweep(rbind(diag(size), 0), 2, first), first)
}

# The second side changes fastest. Where both are in order, the middle cell is drawn to 0 as well.
grid <- function(call, down, across) {
  side <- function(values) if (is.numeric(values)) factor(values) else factor(values, c(sort(unique(values)), "(any other)"))
  rows <- nlevels(side(down)); columns <- nlevels(side(across))
  s <- list(if (is.numeric(down)) differences(rows, 1) %x% diag(columns), if (is.numeric(across)) diag(rows) %x% differences(columns, 1))
  s <- Filter(Negate(is.null), s)
  middle <- rows %/% 2 * columns + columns %/% 2 + 1
  if (length(s) == 2) s[[1]][middle, middle] <- s[[1]][middle, middle] + 1 else s <- c(s, list(diag(rows * columns)))
  term(call, dummies(interaction(side(down), side(across), lex.order = TRUE)), s, diag(rows * columns))
}

draw_terms <- function(d) {
  order <- pick(1:3)
  # No row falls in the third band.
  bands <- cut(d$x, c(-Inf, 3, 5.25, 5.5, 8, 10, Inf), right = FALSE)
  Filter(Negate(is.null), list(
    switch(pick(1:3), chain("smooth(x", factor(d$x), 1:2), chain(paste("smooth(factor(x), order =", order), factor(d$x), order),
           chain(paste("smooth(band(x, 3, 5.25, 5.5, 8, 10), order =", order), bands, order)),
    switch(pick(1:3), ridge("smooth(a, order = 0", factor(d$a)), chain("smooth(a", factor(d$a), 2), chain("a", factor(d$a), NULL)),
    chain("b", factor(d$b), NULL), chain("factor(u)", factor(d$u), NULL),
    switch(pick(1:6), grid("smooth(a, b", d$a, d$b), grid("smooth(u, b", d$u, d$b), grid("smooth(a, u", d$a, d$u), grid("smooth(u, v", d$u, d$v))))
}

draw <- function(family) {
  rows <- sample(300:500, 1)
  level <- function(most) sample(pick(most), rows, replace = TRUE)
  a <- level(4:7); b <- level(2:3)
  d <- data.frame(a = paste0("a", a), b = paste0("b", b), x = level(11:18), u = level(3:5), v = level(3:4), z = level(3) / 64)
  n <- d$n <- if (family == "binomial") sample(5:30, rows, TRUE) else sample(16:64, rows, TRUE) / 8
  mu <- (if (family == "binomial") 0.3 else 2) * exp(0.15 * sin(a) - 0.1 * b + 0.25 * sin(d$x / 2) + 0.1 * cos(d$u + b + d$v))
  d$y <- switch(sub("quasi-", "", family),
    poisson = rpois(rows, n * mu), binomial = rbinom(rows, n, mu), gaussian = rnorm(rows, n * mu, sqrt(n) / 2),
    gamma = rgamma(rows, 2 * n, 2 / mu), `inverse-gaussian` = n * rinvgauss(rows, mu, shape = 6 * n),
    tweedie = rgamma(rows, 2 * rpois(rows, n * mu), 2), `negative-binomial` = rnbinom(rows, size = 8, mu = n * mu))
  d
}

family_of <- function(model) {
  link <- make.link(model$link)
  switch(model$family,
    poisson = , `quasi-poisson` = quasipoisson(link), binomial = binomial(link), gaussian = gaussian(link), gamma = Gamma(link),
    `inverse-gaussian` = inverse.gaussian(link), tweedie = Tweedie(model$power, power(0)), `negative-binomial` = negbin(model$theta))
}

reference <- function(model, d, terms, tried = NULL) {
  names(terms) <- paste0("x", seq_along(terms))
  is_count <- model$family == "negative-binomial"
  frame <- c(lapply(terms, `[[`, "x"),
             list(y = if (is_count) d$y else d$y / d$n, w = if (is_count) d$n / d$n else d$n, o = d$z * model$offset + is_count * log(d$n)))
  penalties <- lapply(Filter(function(one) length(one$s) > 0, terms), function(one) c(one$s, if (!model$chosen) list(sp = one$strengths)))
  fit_at <- function(scale, from = NULL) gam(reformulate(c(names(terms), "offset(o)"), "y"), family_of(model), frame, weights = w, paraPen = penalties,
    method = "REML", scale = scale, in.out = from, mustart = rep(mean(frame$y), nrow(d)), control = gam.control(epsilon = 1e-13, scale.est = "pearson"))
  scale <- if (model$family %in% c("poisson", "binomial", "negative-binomial")) 1 else -1
  fit <- fit_at(scale)
  # mgcv's Tweedie likelihood reads a weight as copies of a row, so REML is given Pearson's dispersion instead.
  if (model$chosen && model$family == "tweedie") fit <- fit_at(scale <- fit$scale)
  if (!is.null(tried)) {
    fit <- fit_at(scale, list(sp = tried, scale = fit$scale))
    penalties <- Map(function(s, sp) c(s, list(sp = sp)), penalties, split(tried, rep(seq_along(penalties), lengths(penalties))))
    return(unname(fit_at(scale)$gcv.ubre - fit$gcv.ubre))
  }
  rates <- lapply(predict(fit, type = "response", se.fit = TRUE), function(each) as.vector(each) / if (is_count) d$n else 1)

  report <- t(c(1, unlist(lapply(terms, `[[`, "shift"))))
  owner <- c(0, rep(seq_along(terms), sapply(terms, function(one) ncol(one$x))))
  for (at in seq_along(terms)) {
    block <- matrix(0, nrow(terms[[at]]$report), length(owner))
    block[, owner == at] <- terms[[at]]$report
    report <- rbind(report, block)
  }
  list(estimates = I(c(report %*% coef(fit))), errors = I(sqrt(pmax(0, rowSums(report %*% fit$Vp * report)))), deviance = fit$deviance,
       rates = rates$fit, rateErrors = rates$se.fit, parameters = sum(fit$edf),
       degrees = I(as.vector(tapply(fit$edf, owner, sum))[-1][names(terms) %in% names(penalties)]), strengths = I(unname(fit$sp)))
}

case <- function(seed, tried = NULL) {
  set.seed(seed)
  family <- names(kinds)[seed %% length(kinds) + 1]
  model <- list(seed = seed, family = family, link = pick(kinds[[family]]), offset = runif(1) < 0.4, chosen = seed %% 3 == 0,
                power = if (family == "tweedie") sample(12:18, 1) / 10, theta = if (family == "negative-binomial") sample(4:12, 1))
  data <- draw(family)
  terms <- lapply(draw_terms(data), function(one) c(one, list(strengths = signif(10^runif(length(one$s), -0.5, 4), 3))))
  if (!is.null(tried)) return(reference(model, data, terms, unlist(tried)))
  spell <- function(one) if (length(one$s) == 0) one$call else
    paste0(one$call, if (!model$chosen) paste0(", strength = [", toString(one$strengths), "]"), ")")
  c(model, list(side = paste(sapply(terms, spell), collapse = " + "), data = data, fit = reference(model, data, terms)))
}

asked <- fromJSON(commandArgs(TRUE), simplifyVector = FALSE)
cases <- if (is.list(asked)) lapply(asked, function(one) case(as.integer(one$seed), one$strengths)) else lapply(seq_len(asked), case)
cat(toJSON(cases, dataframe = "columns", auto_unbox = TRUE, digits = I(17), null = "null"))
