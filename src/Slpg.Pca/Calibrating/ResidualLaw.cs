namespace Slpg.Pca.Calibrating;

/// <summary>The mean of a new row's Residual, and its variance if that has been measured, or else zero.</summary>
internal readonly record struct ResidualLevel(double Mean, double Variance);

/// <summary>
/// The law of a new row's Residual, which is a weighted sum of χ² variables, as Shift + Scale · χ²(Shape)/Shape.
/// The two agree in their first three moments (Pearson, 1959; Imhof, 1961).
/// </summary>
internal readonly record struct ResidualLaw(double Shift, double Scale, double Shape)
{
    /// <summary>
    /// The variance is itself an estimate. Student's t has a square about 1 + 4/freedom times the normal's at the
    /// usual limits, near 2.6 standard deviations, so the variance is raised by as much.
    /// </summary>
    private const double StudentAllowance = 4;

    public static ResidualLaw Match(ResidualLevel level, TracePowers powers, double freedom)
    {
        // Theory's variance, scaled up to the mean of new rows, is the least that is believed.
        double theoryVariance = 2 * powers.Second * Math.Pow(level.Mean / powers.First, 2);
        double variance = Math.Max(level.Variance, theoryVariance) * (1 + (StudentAllowance / freedom));

        // A larger shape than the second would need a negative shift, and a residual is never negative.
        double shapeOfSkewness = powers.Second * powers.Second * powers.Second / (powers.Third * powers.Third);
        double shapeWithoutShift = 2 * level.Mean * level.Mean / variance;
        double shape = Math.Min(shapeOfSkewness, shapeWithoutShift);

        double scale = Math.Sqrt(shape * variance / 2);
        return new ResidualLaw(level.Mean - scale, scale, shape);
    }
}
