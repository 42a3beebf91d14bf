# Makes inference.json and its three small tables. Run in this folder: Rscript inference.R
# Needs nlme, car, sandwich, lmtest, robustbase, MASS and jsonlite.
# A case is a command line and the JSON fields that it must give; a dotted path reaches into arrays of objects.
suppressMessages({ library(nlme); library(car); library(sandwich); library(lmtest); library(robustbase); library(MASS); library(jsonlite) })

invisible(Sys.setlocale("LC_COLLATE", "C.UTF-8")); icuSetCollate(locale = "en_US")  # levels sort as in an English locale
set.seed(7)
n <- 60
d <- data.frame(x1 = round(runif(n, 1, 10), 2), x2 = round(rnorm(n), 2), g = sample(c("north", "South", "east"), n, TRUE),
                h = sample(c("no", "yes"), n, TRUE), dose = sample(c(5, 10, 20), n, TRUE), w = round(runif(n, 0.5, 3), 2))
d$y <- round(20 + 2 * d$x1 - d$x2 + 1.5 * (d$g == "north") + (0.8 + 0.2 * d$x1) * as.numeric(arima.sim(list(ar = 0.5), n)), 3)
d$gappy <- replace(d$y, c(4, 5, 30), NA)
d$spoilt <- d$y + 25 * (seq_len(n) %in% c(7, 19, 41))
new <- data.frame(x1 = c(2, 5.5, 12), x2 = c(0, -1, 2), g = c("east", "South", "north"), w = c(1, 2, 0.5))
omega <- round(0.6^abs(outer(1:n, 1:n, "-")) * sqrt(outer(1 + (1:n) %% 3, 1 + (1:n) %% 3)), 6)
write.csv(d, "survey.csv", row.names = FALSE, quote = FALSE)
write.csv(new, "new-rows.csv", row.names = FALSE, quote = FALSE)
write.table(omega, "omega.csv", sep = ",", row.names = FALSE, col.names = FALSE)

cases <- list()
add <- function(formula, options, from, ..., command = "fit", tolerance = 1e-7) cases[[length(cases) + 1]] <<- list(
  command = command, formula = formula, options = options, from = from, tolerance = tolerance, expect = lapply(c(...), function(v) I(unname(v))))
table_of <- function(b, V) list(coefficients.estimate = b, coefficients.stdError = sqrt(diag(V)))
predictions_of <- function(m, ...) {
  ci <- predict(m, new, interval = "confidence"); pi <- predict(m, new, interval = "prediction", ...)
  list(predictions.fitted = ci[, 1], predictions.lower = ci[, 2], predictions.upper = ci[, 3],
       predictions.predictionLower = pi[, 2], predictions.predictionUpper = pi[, 3])
}

# Formulas: names, order and coding.
for (f in c("y ~ x1 * g", "y ~ g * h - 1", "y ~ 0 + x1 + g + h", "y ~ g:h + x1 - 1", "y ~ x1:g", "y ~ x2:x1 + x1", "y ~ (x1 + x2 + h)^2",
            "y ~ (x1 + x2):(g + h)", "y ~ x1 * x2 * h - x1:x2:h", "y ~ g/x1", "y ~ h + g:h", "y ~ x1:x2 + x1:g", "y ~ 1",
            "log(y) ~ log10(x1) + sqrt(x1) + exp(x2) + abs(x2)", "I(y/10) ~ I(x1^2) + I(x1*x2) + I((x1+1)/2) + I(-x2)",
            "y ~ factor(dose) * x2", "y ~ poly(x1, 3) + h", "y ~ poly(x1, 1) + poly(x2, degree = 2):h", "y ~ poly(x1, 2, raw = TRUE)",
            "y ~ I(x1 > 5) + log(x1, 2)", "y ~ as.factor(dose) + scale(x1) + log1p(w) + sin(2*pi*x2)", "y ~ -1 + x1", "y ~ x1 + I(2 * x1) + x2")) {
  m <- lm(as.formula(f), d)
  add(f, "--method ols", "stats::lm", list(coefficients.term = names(coef(m)), coefficients.estimate = coef(m), rSquared = summary(m)$r.squared))
}
m <- lm(y ~ . - spoilt - w, subset(d, select = -gappy))  # R would also drop the rows that only gappy lacks
add("y ~ . - gappy - spoilt - w", "--method ols", "stats::lm", list(coefficients.term = names(coef(m)), coefficients.estimate = coef(m)))

# Least squares: tests, intervals and covariances.
f <- "y ~ x1 + x2 + g"
m <- lm(as.formula(f), d); s <- summary(m)
add(f, "--method ols --level 0.9", "stats::confint", list(coefficients.statistic = coef(s)[, 3], coefficients.pValue = coef(s)[, 4],
    coefficients.lower = confint(m, level = 0.9)[, 1], coefficients.upper = confint(m, level = 0.9)[, 2], adjustedRSquared = s$adj.r.squared))
for (k in 0:2) add(f, paste0("--method ols --covariance hc", k), "sandwich::vcovHC", table_of(coef(m), vcovHC(m, paste0("HC", k))))
add(f, "--method ols --predict new-rows.csv", "stats::predict.lm", predictions_of(m))
add("y ~ poly(x1, 3) + g", "--method ols --predict new-rows.csv", "stats::predict.lm", predictions_of(lm(y ~ poly(x1, 3) + g, d)))
wald <- function(t) list(tests.statistic = t$F[2], tests.pValue = t$`Pr(>F)`[2], tests.degreesOfFreedom = t$Df[2])
add(f, "--method ols --test g", "car::linearHypothesis", wald(linearHypothesis(m, c("gnorth", "gSouth"))))
add(f, "--method ols --covariance hc3 --test (Intercept),x2,gnorth", "car::linearHypothesis",
    wald(linearHypothesis(m, c("(Intercept)", "x2", "gnorth"), vcov. = vcovHC(m, "HC3"))))
mw <- lm(as.formula(f), d, weights = w)
add(f, "--method wls --weights w --predict new-rows.csv", "stats::lm", table_of(coef(mw), vcov(mw)), predictions_of(mw, weights = new$w),
    list(scale = sigma(mw), rSquared = summary(mw)$r.squared))
add(f, "", "lmtest::bptest, car::outlierTest", command = "diagnose", list(breuschPagan.statistic = bptest(m)$statistic, breuschPagan.pValue = bptest(m)$p.value,
    conditionNumber = kappa(scale(model.matrix(m), FALSE), exact = TRUE), bonferroniPValue = pmin(1, n * 2 * pt(-abs(rstudent(m)), m$df.residual - 1))))
add(f, "--weights w", "stats::influence.measures", command = "diagnose", list(leverage = hatvalues(mw), cooks = cooks.distance(mw), dffits = dffits(mw)))

# Generalised least squares.
d$t <- seq_len(n)
mo <- lm.gls(as.formula(f), d, W = omega, inverse = TRUE); X <- model.matrix(m); r <- d$y - X %*% coef(mo)
add(f, "--method gls --omega omega.csv", "MASS::lm.gls", table_of(coef(mo), drop(t(r) %*% solve(omega, r)) / (n - 5) * solve(t(X) %*% solve(omega, X))))
g <- gls(as.formula(f), d, correlation = corAR1(0.4, fixed = TRUE))
add(f, "--method gls --rho 0.4", "nlme::gls", table_of(coef(g), vcov(g)), list(scale = g$sigma))
for (response in c("y", "gappy")) {
  fg <- paste(response, "~ x1 + x2 + g")
  g <- gls(as.formula(fg), d, correlation = corAR1(form = ~ t), na.action = na.omit)
  add(fg, "--method gls", "nlme::gls", table_of(coef(g), vcov(g)), list(scale = g$sigma, rho = coef(g$modelStruct$corStruct, FALSE)), tolerance = 1e-4)
}

# Estimated weights.
g <- gls(as.formula(f), d, weights = varIdent(form = ~ 1 | g), method = "ML")
add(f, "--method fwls --variance groups --variance-by g", "nlme::gls", table_of(coef(g), vcov(g)), tolerance = 1e-4)
settle <- function(variance) {
  fit <- m
  for (i in 1:500) { d$v <- variance(resid(fit), fitted(fit)); fit <- lm(y ~ x1 + x2 + g, d, weights = 1 / v) }
  fit
}
fit <- settle(function(r, mu) fitted(lm(abs(r) ~ mu))^2)
spread <- lm(size ~ mu, data.frame(size = abs(resid(fit)), mu = fitted(fit)))
add(f, "--method fwls --predict new-rows.csv", "definition", table_of(coef(fit), vcov(fit)),
    predictions_of(fit, weights = 1 / predict(spread, data.frame(mu = predict(fit, new)))^2))
fit <- settle(function(r, mu) fitted(lm(abs(r) ~ d$x1 + d$x2))^2)
add(f, "--method fwls --variance-by x1,x2", "definition", table_of(coef(fit), vcov(fit)))
fit <- settle(function(r, mu) fitted(lm(r^2 ~ d$w)))
add(f, "--method fwls --variance squared --variance-by w", "definition", table_of(coef(fit), vcov(fit)))

# Robust fits.
f <- "spoilt ~ x1 + x2 + g"
z <- rlm(as.formula(f), d, weights = w, wt.method = "inv.var", maxit = 1000, acc = 1e-12)
add(f, "--method huber --scale mad-zero --weights w", "MASS::rlm", table_of(coef(z), vcov(z)))
control <- lmrob.control(nResample = 5000, k.max = 2000, max.it = 2000, rel.tol = 1e-10, refine.tol = 1e-10)
mm <- lmrob(as.formula(f), d, control = control)
add(f, "--predict new-rows.csv --covariance sandwich", "robustbase::lmrob", predictions_of(mm), list(rSquared = summary(mm)$r.squared), tolerance = 1e-4)
test <- anova(mm, lmrob(spoilt ~ x1 + x2, d, control = control), test = "Deviance")
add(f, "--reduced spoilt ~ x1 + x2", "robustbase::anova.lmrob", list(tests.statistic = test$Test.Stat[2], tests.pValue = test[2, 4]), tolerance = 1e-4)
mm <- lmrob(as.formula(f), d, weights = w, control = control)
add(f, "--weights w --covariance sandwich", "robustbase::lmrob", table_of(coef(mm), vcov(mm)), tolerance = 1e-4)
control$tuning.psi <- 3.44
mm <- lmrob(as.formula(f), d, control = control)
add(f, "--tuning 3.44 --covariance sandwich", "robustbase::lmrob", table_of(coef(mm), vcov(mm)), tolerance = 1e-4)
add("y ~ x1 + x2 + g - 1", "--method ridge --k 3", "MASS::lm.ridge", list(coefficients.estimate = coef(lm.ridge(y ~ x1 + x2 + g - 1, d, lambda = 3))))

lines <- vapply(cases, function(x) as.character(toJSON(x, auto_unbox = TRUE, digits = I(12), na = "null")), "")
writeLines(c("[", paste0(lines, c(rep(",", length(lines) - 1), "")), "]"), "inference.json")
