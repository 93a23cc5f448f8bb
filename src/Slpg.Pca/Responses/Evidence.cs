namespace Slpg.Pca.Responses;

/// <summary>What fits say of rows that they have not seen.</summary>
/// <param name="Rows">The rows.</param>
/// <param name="Guesses">For each, the outputs without any evidence.</param>
/// <param name="Lifts">For each, what its scores add to those if they are wholly trusted.</param>
internal sealed record Evidence(int[] Rows, double[][] Guesses, Matrix Lifts)
{
    public static Evidence Join(IReadOnlyList<Evidence> parts)
    {
        int[] rows = [.. parts.SelectMany(part => part.Rows)];
        var lifts = new Matrix(rows.Length, parts[0].Lifts.Columns);
        int filled = 0;
        foreach (Evidence part in parts)
        {
            part.Lifts.Data.CopyTo(lifts.Data, filled);
            filled += part.Lifts.Data.Length;
        }

        return new Evidence(rows, [.. parts.SelectMany(part => part.Guesses)], lifts);
    }

    public double Output(int place, int output, double trust = 1) =>
        Guesses[place][output] + (trust * Lifts[place, output]);

    /// <summary>The same with only so much of each output's evidence believed.</summary>
    public Evidence Trusted(double[] trust) => this with { Lifts = Lifts * Matrix.Diagonal(trust) };
}
