# Makes cases.json and the tables again. Run in this folder: Rscript make.R
# The tables come from R's robustbase and datasets packages, whose help pages name those who collected them:
# toxicity (Maguna, Núñez, Okulik and Castro 2003) and aircraft (Gray 1985). The others are built in.
suppressMessages({ library(robustbase); library(jsonlite) })
write.csv(toxicity, "toxicity.csv", row.names = FALSE)
write.csv(aircraft, "aircraft.csv", row.names = FALSE)

case <- function(source, data, formula) {
  set.seed(1)
  fit <- lmrob(as.formula(formula), data, setting = "KS2014", rel.tol = 1e-10)
  list(data = source, formula = formula, scale = fit$scale, fitted = unname(fitted(fit)))
}
cases <- list(case("coleman", coleman, "Y ~ ."), case("stackloss", stackloss, "stack.loss ~ ."),
              case("toxicity.csv", toxicity, "toxicity ~ ."), case("aircraft.csv", aircraft, "Y ~ ."))
writeLines(toJSON(cases, auto_unbox = TRUE, digits = 8), "cases.json")
