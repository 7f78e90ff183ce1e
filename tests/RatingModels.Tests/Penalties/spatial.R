# Prints mgcv's strength, effective parameters and rates for a file of towns and a file of their pairs, numbered from 0.
suppressMessages(library(mgcv))
files <- commandArgs(trailingOnly = TRUE)
book <- read.csv(files[1])
pairs <- read.csv(files[2])
towns <- 0:max(pairs)
differences <- outer(pairs$a, towns, "==") - outer(pairs$b, towns, "==")

# The first town is the base. Like ours, bam's REML is that of the working linear model.
X <- outer(book$town, paste0("T", towns[-1]), "==") + 0
fit <- bam(claims ~ cover + X + offset(log(years)), poisson, book, method = "REML", paraPen = list(X = list(crossprod(differences[, -1]))))
cat(sprintf("%.12g", c(fit$sp, sum(fit$edf), fitted(fit) / book$years)), sep = "\n")
