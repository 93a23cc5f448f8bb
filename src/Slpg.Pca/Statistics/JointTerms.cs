using Slpg.Models;

namespace Slpg.Pca.Statistics;

/// <summary>
/// The terms of several adjustments together. Adjusted summaries merge exactly if each first gets back what was taken
/// out, with these as further variables.
/// </summary>
internal sealed class JointTerms
{
    private readonly (string Column, string Batch)[] terms;

    public JointTerms(Adjustment[] adjustments)
    {
        IEnumerable<(string Column, string Batch)> all = adjustments
            .SelectMany(TermsOf)
            .DistinctBy(Key, Names.Comparer);
        terms =
        [
            .. all.GroupBy(term => term.Column, Names.Comparer)
                .SelectMany(column => column.Select(term => (column.Key, term.Batch)).OrderBy(Key, Names.Comparer)),
        ];
    }

    public int Count => terms.Length;

    /// <summary>The summary of the unadjusted variables, followed by the terms.</summary>
    public Summary Widen(Summary part)
    {
        if (part.Adjustment is not { } adjustment)
        {
            return part;
        }

        // Each variable is its adjusted self, which is uncorrelated with the terms, plus its slopes times them.
        int width = part.Mean.Length;
        Dictionary<string, int> own = Names.Index([.. TermsOf(adjustment).Select(Key)]);
        int[] places = Array.ConvertAll(terms, term => own.GetValueOrDefault(Key(term), -1));
        Matrix slopes = adjustment.SlopeMatrix;
        double Slope(int term, int j) => j < width ? slopes[term, j] : (places[j - width] == term ? 1 : 0);
        Matrix onTerms = Matrix.Create(adjustment.Terms, width + Count, Slope);
        Matrix explained = (onTerms.Transpose() * (adjustment.TermMatrix * onTerms)).Symmetric();

        double Scatter(int i, int j) =>
            (part.Mass.Total * explained[i, j]) + (i < width && j < width ? part.Scatter[i, j] : 0);
        double[] mean = [.. part.Mean, .. places.Select(term => term < 0 ? 0 : adjustment.Means[term])];
        return new Summary(part.Mass, mean, Matrix.Create(mean.Length, mean.Length, Scatter));
    }

    /// <summary>Learns the adjustment afresh from a widened summary, and takes it out.</summary>
    public Summary Adjust(Summary joint)
    {
        if (Count == 0)
        {
            return joint;
        }

        int width = joint.Mean.Length - Count;
        double MeanProduct(int term, int j) => joint.Scatter[width + term, j] / joint.Mass.Total;
        var adjustment = Adjustment.Learn(
            terms,
            joint.Mean[width..],
            Matrix.Create(Count, Count, (term, other) => MeanProduct(term, width + other)),
            Matrix.Create(Count, width, MeanProduct)
        );
        Matrix scatter = Matrix.Create(width, width, (i, j) => joint.Scatter[i, j]);
        return new Summary(joint.Mass, joint.Mean[..width], scatter).Without(adjustment);
    }

    private static IEnumerable<(string Column, string Batch)> TermsOf(Adjustment adjustment) =>
        adjustment.Columns.Zip(adjustment.Batches);

    private static string Key((string Column, string Batch) term) => $"{term.Column}\n{term.Batch}";
}
