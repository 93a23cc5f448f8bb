using Slpg.Kernels;
using Slpg.Models;

namespace Slpg.Pca.Responses;

/// <summary>
/// A class, predicted by linear discriminant analysis of the scores. Every class counts alike however many rows it has,
/// both in the odds and in the error.
/// </summary>
internal sealed class ClassResponse : Response
{
    /// <summary>The logarithm of the odds of a class that a fold never saw.</summary>
    private const double Unseen = -1e6;

    /// <summary>Keeps the odds finite when a score tells the classes apart without any overlap.</summary>
    private const double LeastShareWithin = 1e-6;

    /// <summary>Chosen variables part the training rows better than new ones, on wide data by far.</summary>
    private static readonly double[] Trusts = [.. Enumerable.Range(-7, 9).Select(power => Math.Pow(2, power))];

    private readonly int[] classOf;
    private readonly double[] sizes;

    public ClassResponse(string name, string[] words, double[] weights)
        : base(weights)
    {
        Columns = [name];
        Classes = [.. words.Distinct(Names.Comparer).Order(Names.Comparer)];
        Dictionary<string, int> index = Names.Index(Classes);
        classOf = Array.ConvertAll(words, word => index[word]);
        sizes = Sizes([.. Enumerable.Range(0, words.Length)]);
    }

    public override string[] Columns { get; }

    public override string[] Classes { get; }

    public override int Outputs => Classes.Length;

    /// <summary>Turns the logarithms of odds into probabilities, in place.</summary>
    public static void ToProbabilities(Span<double> outputs)
    {
        double largest = double.NegativeInfinity;
        foreach (double output in outputs)
        {
            largest = Math.Max(largest, output);
        }

        double total = 0;
        foreach (ref double output in outputs)
        {
            output = Math.Exp(output - largest);
            total += output;
        }

        foreach (ref double output in outputs)
        {
            output /= total;
        }
    }

    public override double Stratum(int row) => classOf[row];

    public override Head Learn(Matrix scores, int[] rows)
    {
        double[] counts = Sizes(rows);
        double Share(int c, int k) => classOf[rows[k]] == c ? Weight(rows[k]) / counts[c] : 0;
        Matrix means = Matrix.Create(Outputs, rows.Length, Share) * scores;
        Matrix within = Matrix.Create(rows.Length, scores.Columns, (k, j) => scores[k, j] - means[classOf[rows[k]], j]);
        Matrix Scatter(Matrix values) => Weighed(values, rows).Transpose() * values;
        Matrix scatter = Scatter(within).Plus(LeastShareWithin, Scatter(scores));

        Matrix weights = means * Inverse(scatter / (counts.Sum() / rows.Length * (rows.Length - 1)));
        double Offset(int c) => -Simd.Best.Dot(means.Row(c), weights.Row(c)) / 2;
        double[] guess = Array.ConvertAll(counts, count => count > 0 ? 0 : Unseen);
        return new Head(weights.Transpose(), [.. Enumerable.Range(0, Outputs).Select(Offset)], guess);
    }

    public override double[] Trust(Evidence heldOut)
    {
        double[] ForAll(double trust) => [.. Enumerable.Repeat(trust, Outputs)];
        return Trusts.Select(ForAll).MinBy(trust => Losses(heldOut, trust).Sum())!;
    }

    /// <summary>The Brier score, over the size of the row's class.</summary>
    public override double[] Losses(Evidence heldOut, double[] trust)
    {
        double[] losses = new double[heldOut.Rows.Length];
        double[] chances = new double[Outputs];
        for (int k = 0; k < losses.Length; k++)
        {
            for (int c = 0; c < chances.Length; c++)
            {
                chances[c] = heldOut.Output(k, c, trust[c]);
            }

            ToProbabilities(chances);
            int truth = classOf[heldOut.Rows[k]];
            chances[truth] -= 1;
            losses[k] = Weight(heldOut.Rows[k]) * Simd.Best.Dot(chances, chances) / sizes[truth];
        }

        return losses;
    }

    public override void Describe(Model model, Evidence heldOut)
    {
        int[] classes = [.. Enumerable.Range(0, Outputs)];
        int[][] confusion = Array.ConvertAll(classes, _ => new int[Outputs]);
        double[] right = new double[Outputs];
        for (int k = 0; k < heldOut.Rows.Length; k++)
        {
            int truth = classOf[heldOut.Rows[k]];
            int predicted = classes.MaxBy(c => heldOut.Output(k, c));
            confusion[truth][predicted]++;
            right[truth] += predicted == truth ? Weight(heldOut.Rows[k]) : 0;
        }

        model.Confusion = confusion;
        model.HeldOutErrors = Array.ConvertAll(classes, c => Math.Max(0, 1 - (right[c] / sizes[c])));
        model.CrossValidatedError = model.HeldOutErrors.Average();
        model.GuessingError = 1 - (1.0 / Outputs);
    }

    public override double Likeness(double[] variable)
    {
        double mean = variable.Select((value, row) => Weight(row) * value).Average();
        double[] sums = new double[Outputs];
        double total = 0;
        for (int row = 0; row < variable.Length; row++)
        {
            sums[classOf[row]] += Weight(row) * (variable[row] - mean);
            total += Weight(row) * (variable[row] - mean) * (variable[row] - mean);
        }

        return sums.Select((sum, c) => sum * sum / sizes[c]).Sum() / total;
    }

    /// <summary>Indicators over the root of their class's share, which makes the fit discriminant analysis.</summary>
    protected override Matrix Balanced(int[] rows)
    {
        double[] counts = Sizes(rows);
        double[] shares = Array.ConvertAll(counts, count => count / counts.Sum());
        double Entry(int k, int c) => ((classOf[rows[k]] == c ? 1 : 0) - shares[c]) / Math.Sqrt(shares[c]);
        return Matrix.Create(rows.Length, Outputs, (k, c) => shares[c] > 0 ? Entry(k, c) : 0);
    }

    /// <summary>The weight of each class among some rows.</summary>
    private double[] Sizes(int[] rows)
    {
        double[] counts = new double[Outputs];
        foreach (int row in rows)
        {
            counts[classOf[row]] += Weight(row);
        }

        return counts;
    }
}
