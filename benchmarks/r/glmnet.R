# Prints the best of several warm runs of cv.glmnet, in seconds. Arguments: a table with an outcome, and the folds.
suppressMessages(library(glmnet))
arguments <- commandArgs(trailingOnly = TRUE)
table <- read.csv(arguments[1], check.names = FALSE)
variables <- as.matrix(table[, names(table) != "outcome"])
classes <- if (is.numeric(table$outcome)) 0 else length(unique(table$outcome))
family <- if (classes == 0) "gaussian" else if (classes == 2) "binomial" else "multinomial"

set.seed(1)
seconds <- replicate(7, system.time(suppressWarnings(
  cv.glmnet(variables, table$outcome, family = family, nfolds = as.integer(arguments[2]))
))[["elapsed"]])
cat(min(seconds))
