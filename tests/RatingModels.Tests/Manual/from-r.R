# Follows the R of docs/r-and-python.md, and checks it.
options(warn = 2)
is_close <- function(ours, theirs, tolerance = 1e-6) length(ours) == length(theirs) && all(abs(ours / theirs - 1) < tolerance)
factors <- c("cover", "car_age", "vehicle_group", "policyholder_age")

# The coefficients are glm's on the same base levels.
bases <- subset(fit$coefficients, status == "base")
for (name in factors) cells[[name]] <- relevel(factor(cells[[name]]), bases$level[bases$term == name])
theirs <- glm(reformulate(factors, "claims"), poisson, cells, offset = log(exposure), control = list(epsilon = 1e-12))
ours <- subset(fit$coefficients, status != "base")
expected <- coef(summary(theirs))[c("(Intercept)", paste0(ours$term, ours$level)[-1]), ]
stopifnot(nrow(ours) == 11, is_close(ours$estimate, expected[, 1]), is_close(ours$std_error, expected[, 2]))
stopifnot(is_close(cells$fitted_total, fitted(theirs)))

# Each premium follows from the table of points, is near glm's, and together they bring in its income.
total <- rowSums(sapply(factors, function(name) with(subset(points$points, factor == name), points[match(cells[[name]], level)])))
income <- fitted(theirs) * 450 / 0.7
stopifnot(priced$tariff_points == total, abs(priced$tariff_premium - points$base_premium * 1.0325^total) <= 0.005)
stopifnot(is_close(priced$tariff_premium * cells$exposure, income, 0.05))
stopifnot(is_close(sum(priced$tariff_premium * cells$exposure), sum(income), 1e-4))

# Awkward labels, names, rows and numbers, where R prints a decimal comma.
options(OutDec = ",")
labels <- c("01234", "1234", "NA", NA, "Zürich 東京", "it's \"so\", $HOME", "Total")
book <- data.frame(`post code` = factor(labels), `années` = 1:7 / 3, claims = c(1, 4, 3, 6, 5, 7, 26), zone = paste(c(1:3, 1:4)),
                   age = c(25 - 4e-15, 25, 30, NaN, 20, NA, 40), row.names = 7:1, check.names = FALSE)[c(7, 1:6), ]
kept <- list.files(tempdir())
named <- rating("fit", book, formula = "claims ~ `post code`", family = "poisson", exposure = "années", save = "my 'model' & co.json",
                base = paste0("post code=", labels[6]), robust = FALSE, weight = NULL)$coefficients[-1, ]
stopifnot(setequal(named$level, ifelse(is.na(labels), "(missing)", labels)), named$level[named$status == "base"] == labels[6])
scored <- rating_score("my 'model' & co.json", book)
stopifnot(identical(scored[names(book)], book), is_close(scored$fitted_total, book$claims))
blank <- rating_score("my 'model' & co.json", data.frame(post_code = c(NA, "NA", NA))) |> suppressWarnings()
stopifnot(is_close(blank$fitted_rate, c(6 / (4 / 3), 3 / (3 / 3), 6 / (4 / 3))))

# The age that is a hair under 25 stays there, and the rows without an age are warned of.
codes <- NULL
banded <- withCallingHandlers(
  rating("fit", book, formula = "claims ~ band(age, 25)", family = "tweedie", power = 1.5, bad_rows = "exclude"),
  rating_warning = function(warning) { codes <<- c(codes, warning$code); invokeRestart("muffleWarning") })
stopifnot(identical(codes, "rows-excluded"), banded$coefficients$actual[-1] == c(1 + 5, 4 + 3 + 26), banded$power == 1.5)

failure <- function(...) tryCatch(rating("fit", book, family = "poisson", ...), error = identity)
refused <- failure(formula = "claims ~ age")
stopifnot(inherits(refused, "rating_error"), refused$status == 2, grepl("line 6, column 'age'", refused$message))
unsettled <- failure(formula = "claims ~ années", max_iterations = 1)
stopifnot(inherits(unsettled, "rating_error"), unsettled$status == 3, grepl("did not converge", unsettled$message))
stopifnot(grepl("factor(`zone`)", failure(formula = "claims ~ ZONE")$message, fixed = TRUE))
stopifnot(identical(list.files(tempdir()), kept))
cat("All is as expected.\n")
