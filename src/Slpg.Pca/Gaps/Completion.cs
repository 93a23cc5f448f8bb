using MathNet.Numerics.Distributions;
using Slpg.Kernels;
using Slpg.Models;
using Slpg.Pca.Preparing;

namespace Slpg.Pca.Gaps;

/// <summary>
/// Fills gaps so that the covariance of the result estimates that of the whole table. Being a covariance of rows, it
/// is never indefinite, and wide data stays as rows. The filled cells hold noise, and are no guesses to show a user.
/// </summary>
internal static class Completion
{
    /// <summary>The work for each gap grows with the square of this. Later factors hardly move a component.</summary>
    public const int MostFactors = 10;

    /// <summary>With more variables than this, the factors cannot follow every group of them.</summary>
    public const int FewVariables = 40;

    /// <summary>A variable's slopes need several rows each.</summary>
    private const int RowsPerFactor = 8;

    /// <summary>Many variables pin the factors down at once, and further steps only fit noise.</summary>
    private const int MostSteps = 25;
    private const int MostStepsOnManyVariables = 6;

    /// <summary>A long table's model is found on so many rows, and then takes a step on them all.</summary>
    private const int MostRowsSearched = 4000;

    /// <summary>A row that has no gap is passed on, and not copied.</summary>
    public static FilledRows Of(string[] variables, double[][] rows, Design design, int mostFactors = MostFactors)
    {
        var adjusted = new AdjustedRows(rows, design);
        FilledRows filled = FromFactors(variables, adjusted.Values, mostFactors);
        return new FilledRows(rows, adjusted.Restored(filled.Predicted), adjusted.Restored(filled.Completed));
    }

    private static FilledRows FromFactors(string[] variables, double[][] rows, int mostFactors)
    {
        MemoryBudget.Require(
            5.0 * variables.Length * (rows.Length + (mostFactors * mostFactors)),
            Invariant($"Fitting through the gaps in {rows.Length:N0} rows of {variables.Length:N0} variables"),
            $"Choose fewer with {Setting.Property}, or use {Setting.Missing} Mean."
        );
        Standardizer units = GappyCells.UnitsOf(variables, rows);
        var cells = new GappyCells(rows, units);
        int[] spread = EvenSample.Of(rows.Length, MostRowsSearched);
        bool isLong = spread.Length < rows.Length;
        GappyCells searched = isLong ? new GappyCells(Array.ConvertAll(spread, k => rows[k]), units) : cells;

        int supported = Math.Min((variables.Length + 1) / 2, rows.Length / RowsPerFactor);
        var model = new FactorModel(searched, Math.Clamp(supported, 1, mostFactors));
        model.Improve(searched, variables.Length > FewVariables ? MostStepsOnManyVariables : MostSteps);
        model.Improve(cells, isLong ? 1 : 0);
        model.DiscountChance();
        return Fill(rows, units, cells, model);
    }

    private static FilledRows Fill(double[][] rows, Standardizer units, GappyCells cells, FactorModel model)
    {
        var evidence = new FactorEvidence(cells, model.Slopes, model.Noise);
        var factors = new Matrix(rows.Length, evidence.Size);
        BalancedNoise[][] parts = evidence.InParts(part => Draw(evidence, part, model, factors));

        double[][] Copy() => [.. rows.Select((row, k) => cells.GapsOfRow[k].Length > 0 ? [.. row] : row)];
        var filled = new FilledRows(Gappy: rows, Predicted: Copy(), Completed: Copy());
        Workers.For(model.Noise.Length, j =>
        {
            var ofVariable = BalancedNoise.Join(parts.Select(part => part[j]));
            double[] noise = ofVariable.Balance(factors);
            for (int gap = 0; gap < noise.Length; gap++)
            {
                int row = ofVariable.Rows[gap];
                double predicted = Simd.Best.Dot(model.Slopes.Row(j), factors.Row(row));
                filled.Predicted[row][j] = units.Center[j] + (units.Scale[j] * predicted);
                filled.Completed[row][j] = units.Center[j] + (units.Scale[j] * (predicted + noise[gap]));
            }
        });
        return filled;
    }

    /// <summary>
    /// Fills in some rows' expected factors, and draws for each of their gaps the error in predicting it.
    /// </summary>
    private static BalancedNoise[] Draw(
        FactorEvidence evidence,
        FactorEvidence.RowPart part,
        FactorModel model,
        Matrix factors
    )
    {
        var posterior = new FactorPosterior(evidence);
        BalancedNoise[] noises = Array.ConvertAll(model.Noise, _ => new BalancedNoise());
        Random random = RandomStreams.GapNoise(part.Number);
        double[] error = new double[evidence.Size];
        for (int k = part.Start; k < part.End; k++)
        {
            Session.ThrowIfCancelled();
            int[] gaps = evidence.Cells.GapsOfRow[k];
            if (gaps.Length == 0)
            {
                continue;
            }

            posterior.Infer(k);
            posterior.Mean.CopyTo(factors.Row(k));

            // The gaps of one row share the error in its factors.
            Normal.Samples(random, error, 0, 1);
            posterior.ShapeError(error);
            foreach (int j in gaps)
            {
                ReadOnlySpan<double> slopes = model.Slopes.Row(j);
                double draw = Simd.Best.Dot(slopes, error) + Normal.Sample(random, 0, Math.Sqrt(model.Noise[j]));
                noises[j].Add(k, draw, posterior.VarianceOf(slopes) + model.Noise[j]);
            }
        }

        return noises;
    }
}
