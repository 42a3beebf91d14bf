# Fits lmrob, with its default method and with the setting KS2014, to stacked samples whose true coefficients are all 0.
# Arguments: the file, the rows of a sample, and whether to judge the first slope's interval alone.
suppressMessages(library(robustbase))
arguments <- commandArgs(trailingOnly = TRUE)
stacked <- read.csv(arguments[1])
samples <- split(stacked, (seq_len(nrow(stacked)) - 1) %/% as.integer(arguments[2]))
judged <- if (as.logical(arguments[3])) "x1" else TRUE

# A fit that gives no interval counts as one that does not cover.
measure <- function(data, control) {
  set.seed(1)
  fit <- suppressWarnings(lmrob(y ~ ., data, control = control))
  errors <- if (is.matrix(fit$cov)) suppressWarnings(sqrt(diag(fit$cov))) else NA
  covers <- (abs(coef(fit)) <= qt(0.975, fit$df.residual) * errors)[judged]
  c(mean(covers %in% TRUE), sum(coef(lm(y ~ ., data))^2), sum(coef(fit)^2), any(abs(residuals(fit)) > 2.5 * fit$scale))
}

# lmrob judges convergence relative to the coefficients, which is unduly strict when they are near 0.
patient <- lmrob.control(k.max = 5000, max.it = 1000, maxit.scale = 1000)

cores <- if (.Platform$OS.type == "unix") parallel::detectCores() else 1
for (control in list(patient, lmrob.control("KS2014"))) {
  means <- rowMeans(simplify2array(parallel::mclapply(samples, measure, control, mc.cores = cores)))
  cat(means[1], means[2] / means[3], means[4], "\n")
}
