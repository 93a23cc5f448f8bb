using System.Runtime.CompilerServices;
using Slpg.Kernels;

namespace Slpg.Pca.Proofs;

/// <summary>
/// A bound for many non-zeros, after d'Aspremont, Bach and El Ghaoui (2008). Put a price ρ on each of the K non-zeros,
/// and cover each variable with a vector yᵢ such that aᵢaᵢᵀ ⪯ ρI + yᵢyᵢᵀ. The components then explain at most ρK plus
/// the p largest eigenvalues of G = Σ yᵢyᵢᵀ. Any covers are valid. The steps only look for good ones, by way of a
/// matrix Z that weighs the directions in which G is large.
/// </summary>
internal sealed class PriceBound : Argument
{
    /// <summary>A step decomposes three matrices of this size, and some dozens of steps are needed.</summary>
    public const int MostDepth = 400;

    /// <summary>A full step overshoots on wide data, since the covers move away from wherever Z goes.</summary>
    private const double Damping = 0.5;

    /// <summary>Every direction keeps this much weight, and the price this share of the largest variance.</summary>
    private const double LeastWeight = 1e-10;

    /// <summary>No variable would be worth a price at the largest variance.</summary>
    private const double HighestPriceShare = 0.999;

    /// <summary>The search ends when so many steps have closed less than this share of the gap to the fit.</summary>
    private const int Patience = 12;
    private const double LeastProgress = 0.01;

    /// <summary>An error in a cover's direction costs its square.</summary>
    private const double CoverTolerance = 1e-6;
    private const int MostNewtonSteps = 40;

    private readonly Question question;
    private readonly double workPerStep;
    private readonly List<double> history = [];
    private Matrix? weights;
    private double price;
    private double largestVariance;

    public PriceBound(Question question)
    {
        this.question = question;
        double entries = (double)question.Pca.Size * question.Depth;
        double ofCovers = MostNewtonSteps * entries / 2;
        workPerStep = (3 * Effort.OfEigen(question.Depth)) + Effort.OfProduct(2 * entries * question.Depth) + ofCovers;
        Work = question.WorkOfRoot + workPerStep;
    }

    private int Components => question.Pca.Components;

    private int NonZeros => question.Seats.Total;

    public override void Step()
    {
        weights ??= Begin();
        (double[] values, Matrix basis) = Decompositions.Eigen(weights);
        double[] diagonal = Array.ConvertAll(values, value => Math.Max(value, LeastWeight));
        Tall covers = question.Root.Transposed.Times(basis);
        Purchase[] purchases = Workers.Map(covers.Panels, panel => CoverPanel(covers, panel, diagonal));
        double bought = purchases.Sum(purchase => purchase.NonZeros);
        double explained = purchases.Sum(purchase => purchase.Profit) + (price * bought);

        Matrix sum = Products.Gram(covers);
        Establish((price * NonZeros) + Decompositions.Eigen(sum).Values.Take(Components).Sum());

        Matrix aim = basis * Reweigh(sum, diagonal) * basis.Transpose();
        weights = ((1 - Damping) * weights) + (Damping * aim);
        SetPrice(price * Math.Clamp(Math.Sqrt(bought / NonZeros), 0.5, 2));

        Work += workPerStep;
        history.Add(Bound);
        IsSpent = !CanGain(floor: explained * NonZeros / Math.Max(bought, NonZeros));
    }

    /// <param name="floor">What Z explains within the budget. No covers give a lower bound.</param>
    private bool CanGain(double floor)
    {
        double worthwhile = LeastProgress * (Bound - question.Best);
        bool isMoving = history.Count <= Patience || history[^(Patience + 1)] - Bound > worthwhile;
        return isMoving && floor < Math.Min(question.Bound, Bound - worthwhile) && double.IsFinite(weights!.Norm());
    }

    /// <summary>
    /// Half of the weight goes to the principal axes, and the price is what their K-th entry is worth.
    /// </summary>
    private Matrix Begin()
    {
        Tall factor = question.Root.Transposed;
        Matrix vectors = Decompositions.Eigen(Products.Gram(factor)).Vectors;
        Matrix axes = Matrix.Create(vectors.Rows, Components, (i, j) => vectors[i, j]);
        double[] entries = factor.Times(axes).ToMatrix().Data;
        double marginal = Selection.Largest(entries, NonZeros).Min(place => entries[place] * entries[place]);

        largestVariance = question.Pca.Operator.Diagonal.Max();
        SetPrice(marginal);
        return 0.5 * (axes * axes.Transpose()).PlusIdentity((double)Components / vectors.Rows);
    }

    private void SetPrice(double wanted) =>
        price = Math.Clamp(wanted, LeastWeight * largestVariance, HighestPriceShare * largestVariance);

    /// <summary>The power step Z ← GZG, levelled to eigenvalues of at most 1 that sum to p.</summary>
    private Matrix Reweigh(Matrix sum, double[] diagonal)
    {
        (double[] values, Matrix vectors) = Decompositions.Eigen(sum * Matrix.Diagonal(diagonal) * sum);
        double level = Math.Max(Leveling.Level(values, values.Sum(), Components), double.Epsilon);
        double[] leveled = Array.ConvertAll(values, value => Math.Clamp(value / level, 0, 1));
        return vectors * Matrix.Diagonal(leveled) * vectors.Transpose();
    }

    /// <summary>Replaces some rows aᵢ with their covers.</summary>
    private Purchase CoverPanel(Tall rows, int panel, double[] diagonal)
    {
        double[] variable = new double[rows.Columns];
        double[] cover = new double[rows.Columns];
        Purchase total = default;
        for (int i = panel * Tall.PanelRows; i < Math.Min(rows.Rows, (panel + 1) * Tall.PanelRows); i++)
        {
            rows.GetRow(i, variable);
            Purchase purchase = Aim(variable, diagonal, cover);
            total = new Purchase(total.NonZeros + purchase.NonZeros, total.Profit + purchase.Profit);
            Stretch(variable, cover);
            rows.SetRow(i, cover);
        }

        return total;
    }

    /// <summary>
    /// The cover with the least yᵀZy points along (αI + ρZ)⁻¹a, where α solves Σ z·a²/(α + ρz) = 1. Newton's method on
    /// the reciprocal rises to it from below.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Purchase Aim(double[] variable, double[] diagonal, double[] direction)
    {
        Simd.Best.Hadamard(variable, diagonal, direction);
        double worth = Math.Max(0, Simd.Best.Dot(variable, direction) - (price * diagonal[0]));
        double bought = 0;
        for (int step = 0; step < MostNewtonSteps; step++)
        {
            double value = 0;
            double slope = 0;
            double used = 0;
            for (int l = 0; l < variable.Length; l++)
            {
                direction[l] = variable[l] / (worth + (price * diagonal[l]));
                double weighted = diagonal[l] * direction[l];
                value += weighted * variable[l];
                slope += weighted * direction[l];
                used += weighted * weighted;
            }

            bought = worth > 0 ? used / slope : 0;
            if (value <= 1 + CoverTolerance)
            {
                break;
            }

            worth += value * (value - 1) / slope;
        }

        return new Purchase(bought, worth);
    }

    /// <summary>
    /// Gives a direction the least length at which it covers a. With e = ‖a‖² − ρ and c its squared cosine times ‖a‖²,
    /// that is √(ρe / (c − e)). Where c does not clearly exceed e, a's own direction serves, with length √e.
    /// </summary>
    private void Stretch(double[] variable, double[] direction)
    {
        Simd simd = Simd.Best;
        double variance = simd.Dot(variable, variable);
        double error = Allowance.OfSums(variable.Length + 1) * variance;
        double excess = variance + error - price;
        if (excess <= 0)
        {
            Array.Clear(direction);
            return;
        }

        double squaredLength = simd.Dot(direction, direction);
        double along = simd.Dot(direction, variable);
        double clearance = (along * along / squaredLength) - error - excess;
        if (clearance > 0)
        {
            simd.Combine(Math.Sqrt(price * excess / clearance / squaredLength), direction, 0, variable, direction);
        }
        else
        {
            simd.Combine(Math.Sqrt(excess / variance), variable, 0, variable, direction);
        }
    }

    /// <summary>What Z buys of some variables at the price.</summary>
    /// <param name="NonZeros">The derivative of the profit by the price, negated.</param>
    /// <param name="Profit">The variance that they explain less their price, which is α.</param>
    private readonly record struct Purchase(double NonZeros, double Profit);
}
