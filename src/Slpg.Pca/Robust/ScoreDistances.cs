using Slpg.Kernels;
using Slpg.Pca.Preparing;

namespace Slpg.Pca.Robust;

/// <summary>How far rows lie from the others, in a space of a few scores.</summary>
internal static class ScoreDistances
{
    /// <summary>A row that is odd only where the variance is far below this cannot bend a component.</summary>
    public const double NegligibleVariance = 0.05;

    /// <summary>A group with a tenth of the rows has a member among so many, all but once in 30 times.</summary>
    private const int Starts = 32;
    private const int SkewingSteps = 2;

    /// <summary>
    /// The squared Mahalanobis distance of every row from some members. A member is measured from the other members, so
    /// that being one is no advantage.
    /// </summary>
    public static double[] From(Tall scores, int[] members)
    {
        double[] distances = Products.SquaredRowLengths(Whiten(scores, members));
        double count = members.Length;
        double growth = count / (count - 1);
        foreach (int member in members)
        {
            // Sherman and Morrison's formula takes the member out of the mean and the covariance.
            double leverage = growth * distances[member] / count;
            distances[member] *= growth * growth / Math.Max(1 - leverage, double.Epsilon);
        }

        return distances;
    }

    /// <summary>
    /// Each row's greatest robust distance along any of many directions (Stahel, 1981; Donoho, 1982). A group of bad
    /// rows hides from a Mahalanobis distance by inflating the covariance, but it skews the direction that it lies in,
    /// so the directions are the axes, and some that are turned towards skewness.
    /// </summary>
    public static double[] Outlyingness(Tall scores)
    {
        Tall white = Whiten(scores, [.. Enumerable.Range(0, scores.Rows)]);
        Tall along = white.Times(white.SelectRows(EvenSample.Of(white.Rows, Starts)).ToMatrix().Transpose());
        for (int step = 0; step < SkewingSteps; step++)
        {
            Simd.Best.Hadamard(along.Data, along.Data, along.Data);
            along = white.Times(Products.Gram(white, along) / white.Rows);
        }

        double[] greatest = new double[scores.Rows];
        foreach (double[] places in scores.ToColumns().Concat(along.ToColumns()))
        {
            (double center, double spread) = Medians.CenterAndSpread([.. places]);
            double perUnit = spread > 0 ? 1 / spread : 0;
            for (int k = 0; k < places.Length; k++)
            {
                greatest[k] = Math.Max(greatest[k], perUnit * Math.Abs(places[k] - center));
            }
        }

        return greatest;
    }

    /// <summary>All the rows, in coordinates that give the members zero mean and unit covariance.</summary>
    private static Tall Whiten(Tall scores, int[] members)
    {
        var ones = new Tall(scores.Rows, 1);
        ones.Data[..scores.Rows].Fill(1);
        Matrix mean = Products.Gram(ones.SelectRows(members), scores.SelectRows(members)) / members.Length;
        Tall centered = scores.Like();
        Products.Multiply(ones, -mean, centered, 1, scores);

        Matrix covariance = Products.Gram(centered.SelectRows(members)) / members.Length;
        return centered.Times(Decompositions.Whitening(covariance.PlusIdentity(NegligibleVariance), out _));
    }
}
