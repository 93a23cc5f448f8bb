using Slpg.Kernels;

namespace Slpg;

/// <summary>
/// What batches and covariates add to each variable, by least squares. It has a term for each batch, which is 1 in
/// that batch's rows, and one for each numeric covariate. A row loses (term − mean) · slope for every term.
/// </summary>
public sealed class Adjustment
{
    /// <summary>A term that adds less than this share of its own variance repeats those before it.</summary>
    private const double DependentShare = 1e-9;

    internal Adjustment() { }

    /// <summary>The column that each term comes from.</summary>
    public string[] Columns { get; internal set; } = [];

    /// <summary>Each term's batch, or empty for a numeric covariate.</summary>
    public string[] Batches { get; internal set; } = [];

    /// <summary>Each term's mean in the training rows. For a batch, that is its share of them.</summary>
    public double[] Means { get; internal set; } = [];

    /// <summary>The first term's slope for each variable, then the second term's, and so on.</summary>
    public double[] Slopes { get; internal set; } = [];

    /// <summary>The terms' mean squares and products about their means, row by row.</summary>
    public double[] TermCovariance { get; internal set; } = [];

    internal int Terms => Columns.Length;

    internal int Width => Slopes.Length / Terms;

    /// <summary>The slopes, with a row for each term.</summary>
    internal Matrix SlopeMatrix => Matrix.From(Terms, Width, Slopes);

    internal Matrix TermMatrix => Matrix.From(Terms, Terms, TermCovariance);

    /// <summary>The degrees of freedom that it uses up.</summary>
    internal int Rank => Decompositions.Decorrelate(TermMatrix, DependentShare).Added.Count(added => added > 0);

    public override string ToString() => string.Join(", ", Columns.Distinct());

    /// <summary>Solves for the slopes.</summary>
    /// <param name="terms">Each term's column and batch.</param>
    /// <param name="means">Their means.</param>
    /// <param name="amongTerms">Their mean products with each other, about the means.</param>
    /// <param name="withVariables">The same with the variables, a row for each term.</param>
    internal static Adjustment Learn(
        (string Column, string Batch)[] terms,
        double[] means,
        Matrix amongTerms,
        Matrix withVariables
    )
    {
        Matrix whitening = Decompositions.Whitening(amongTerms, out _, DependentShare);
        return new Adjustment
        {
            Columns = Array.ConvertAll(terms, term => term.Column),
            Batches = Array.ConvertAll(terms, term => term.Batch),
            Means = means,
            Slopes = (whitening * (whitening.Transpose() * withVariables)).Data,
            TermCovariance = amongTerms.Entries,
        };
    }

    /// <summary>The mean square that it takes out of each variable.</summary>
    internal double[] Explained()
    {
        Matrix products = TermMatrix * SlopeMatrix;
        double[] explained = new double[Width];
        for (int entry = 0; entry < Slopes.Length; entry++)
        {
            explained[entry % explained.Length] += Slopes[entry] * products.Data[entry];
        }

        return explained;
    }

    /// <summary>A copy that shares no array with this one, for some of the variables or for all.</summary>
    internal Adjustment Copy(int[]? variables = null) =>
        new()
        {
            Columns = [.. Columns],
            Batches = [.. Batches],
            Means = [.. Means],
            Slopes = variables is null
                ? [.. Slopes]
                : Matrix.Create(Terms, variables.Length, (term, j) => Slopes[(term * Width) + variables[j]]).Data,
            TermCovariance = [.. TermCovariance],
        };
}
