# Prints the standardised Cronbach's alpha of each of bfi's five scales, in the order A, C, E, N, O.
answers <- na.omit(read.csv(commandArgs(trailingOnly = TRUE)[1]))
for (scale in c("A", "C", "E", "N", "O")) {
  found <- suppressWarnings(psych::alpha(answers[paste0(scale, 1:5)], check.keys = TRUE, warnings = FALSE))
  cat(format(found$total$std.alpha, digits = 15), "\n")
}
