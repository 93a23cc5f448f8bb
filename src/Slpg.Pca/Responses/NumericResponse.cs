using MathNet.Numerics.Statistics;
using Slpg.Pca.Preparing;

namespace Slpg.Pca.Responses;

/// <summary>Numbers, predicted by least squares on the scores. Each counts alike, whatever its unit.</summary>
internal sealed class NumericResponse(string[] names, double[][] columns, double[] weights) : Response(weights)
{
    /// <summary>More points add to a model's size and not to its picture.</summary>
    private const int MostPairsKept = 300;

    /// <summary>With fewer different values, a variable can follow their order without being a copy.</summary>
    private const int FewestValuesOrdered = 12;

    private readonly double[] deviations = Array.ConvertAll(columns, column => Deviation(column, weights));
    private readonly int[][] orders = Array.ConvertAll(columns, Ascending);

    public override string[] Columns => names;

    public override int Outputs => columns.Length;

    public override double Stratum(int row) => columns[0][row];

    public override Head Learn(Matrix scores, int[] rows)
    {
        Matrix transposed = Weighed(scores, rows).Transpose();
        Matrix slopes = Inverse(transposed * scores) * (transposed * Balanced(rows));
        return new Head(slopes * Matrix.Diagonal(deviations), new double[Outputs], Means(rows));
    }

    /// <summary>The slope of the truth on the evidence. Chosen variables promise more than they keep.</summary>
    public override double[] Trust(Evidence heldOut)
    {
        double Slope(int output)
        {
            double product = 0;
            double square = 0;
            for (int k = 0; k < heldOut.Rows.Length; k++)
            {
                double lift = heldOut.Lifts[k, output] / deviations[output];
                product += Weight(heldOut.Rows[k]) * lift * Miss(heldOut, k, output, trust: 0);
                square += Weight(heldOut.Rows[k]) * lift * lift;
            }

            return square > 0 ? Math.Clamp(product / square, 0, 1) : 0;
        }

        return [.. Enumerable.Range(0, Outputs).Select(Slope)];
    }

    public override double[] Losses(Evidence heldOut, double[] trust)
    {
        double[] losses = new double[heldOut.Rows.Length];
        for (int k = 0; k < losses.Length; k++)
        {
            for (int output = 0; output < Outputs; output++)
            {
                double miss = Miss(heldOut, k, output, trust[output]);
                losses[k] += Weight(heldOut.Rows[k]) * miss * miss;
            }
        }

        return losses;
    }

    public override void Describe(Model model, Evidence heldOut)
    {
        int[] places = [.. Enumerable.Range(0, heldOut.Rows.Length)];
        int[] outputs = [.. Enumerable.Range(0, Outputs)];
        double Error(int output, double trust) =>
            places.Select(k => Math.Sqrt(Weight(heldOut.Rows[k])) * Miss(heldOut, k, output, trust)).RootMeanSquare();

        // Each output's pairs are in its own order, so that they cannot be put together as rows.
        int[] Kept(int output)
        {
            int[] ordered = [.. places.OrderBy(k => columns[output][heldOut.Rows[k]])];
            return Array.ConvertAll(EvenSample.Of(ordered.Length, MostPairsKept), k => ordered[k]);
        }

        model.CrossValidatedError = outputs.Average(output => Error(output, trust: 1));
        model.GuessingError = outputs.Average(output => Error(output, trust: 0));
        model.HeldOutErrors = Array.ConvertAll(outputs, output => deviations[output] * Error(output, trust: 1));
        model.HeldOutActual = [.. outputs.Select(j => Array.ConvertAll(Kept(j), k => columns[j][heldOut.Rows[k]]))];
        model.HeldOutPredicted = [.. outputs.Select(j => Array.ConvertAll(Kept(j), k => heldOut.Output(k, j)))];
    }

    /// <summary>A variable that puts many different values in their order is a copy too, such as a logarithm.</summary>
    public override double Likeness(double[] variable)
    {
        double Of(int output)
        {
            double correlation = Correlation.Pearson(variable, columns[output]);
            bool isInOrder = Follows(variable, output, Math.Sign(double.IsNaN(correlation) ? 0 : correlation));
            return isInOrder ? 1 : correlation * correlation;
        }

        return Enumerable.Range(0, Outputs).Max(Of);
    }

    protected override Matrix Balanced(int[] rows)
    {
        double[] means = Means(rows);
        return Matrix.Create(rows.Length, Outputs, (k, j) => (columns[j][rows[k]] - means[j]) / deviations[j]);
    }

    private static int[] Ascending(double[] column) => [.. Enumerable.Range(0, column.Length).OrderBy(k => column[k])];

    private static double Deviation(double[] column, double[] weights)
    {
        double mean = column.Zip(weights, (value, weight) => weight * value).Average();
        return column.Zip(weights, (value, weight) => Math.Sqrt(weight) * (value - mean)).RootMeanSquare();
    }

    private double[] Means(int[] rows) =>
        Array.ConvertAll(columns, column => rows.Sum(row => Weight(row) * column[row]) / rows.Sum(Weight));

    /// <summary>The truth less the prediction, in standard deviations.</summary>
    private double Miss(Evidence heldOut, int place, int output, double trust) =>
        (columns[output][heldOut.Rows[place]] - heldOut.Output(place, output, trust)) / deviations[output];

    private bool Follows(double[] variable, int output, int sign)
    {
        int[] order = orders[output];
        int values = 1;
        for (int k = 1; k < order.Length; k++)
        {
            if (columns[output][order[k]] == columns[output][order[k - 1]])
            {
                continue;
            }

            if (!(sign * (variable[order[k]] - variable[order[k - 1]]) > 0))
            {
                return false;
            }

            values++;
        }

        return values >= FewestValuesOrdered;
    }
}
