using Slpg.Kernels;

namespace Slpg.Pca.Responses;

/// <summary>
/// What a supervised fit predicts: a class, or some numbers. It has an output for each class or number. Wherever rows
/// are listed, they are places in the data set, and may repeat.
/// </summary>
/// <param name="weights">What each row counts for. They average 1.</param>
internal abstract class Response(double[] weights)
{
    /// <summary>
    /// A combination of the outputs with less than this share of the most variance repeats the others.
    /// </summary>
    private const double DependentShare = 1e-10;

    /// <summary>The columns that it came from.</summary>
    public abstract string[] Columns { get; }

    public int Rows => weights.Length;

    public abstract int Outputs { get; }

    /// <summary>The names of the classes, or none.</summary>
    public virtual string[] Classes => [];

    /// <summary>Rows with the same or neighbouring keys are alike, and are spread over the folds.</summary>
    public abstract double Stratum(int row);

    /// <summary>
    /// What the scores are to explain in some rows: a column for each independent direction of the outputs, centred,
    /// with the strongest first. Each output has a variance of about 1.
    /// </summary>
    public Matrix Targets(int[] rows)
    {
        Matrix outputs = Balanced(rows);
        (double[] values, Matrix vectors) = Decompositions.Eigen(Weighed(outputs, rows).Transpose() * outputs);
        int rank = Math.Max(1, values.Count(value => value > DependentShare * values[0]));
        return outputs * Matrix.Create(Outputs, rank, (i, j) => vectors[i, j]);
    }

    /// <summary>Learns to predict from some rows' centred scores.</summary>
    public abstract Head Learn(Matrix scores, int[] rows);

    /// <summary>For each output, how much of the evidence to believe, judged by rows that were held out.</summary>
    public abstract double[] Trust(Evidence heldOut);

    /// <summary>Each row's loss: a smooth measure of error, by which settings are compared.</summary>
    public abstract double[] Losses(Evidence heldOut, double[] trust);

    /// <summary>Gives a model the figures of every row's held-out evidence, which has been trusted already.</summary>
    public abstract void Describe(Model model, Evidence heldOut);

    /// <summary>The share of a variable's variance that goes with the response: 1 for a copy of it.</summary>
    public abstract double Likeness(double[] variable);

    /// <summary>The outputs of some rows, centred and on one scale.</summary>
    protected abstract Matrix Balanced(int[] rows);

    protected double Weight(int row) => weights[row];

    /// <summary>A matrix with a row for each of some rows, times their weights.</summary>
    protected Matrix Weighed(Matrix values, int[] rows) =>
        Matrix.Create(values.Rows, values.Columns, (k, j) => weights[rows[k]] * values[k, j]);

    /// <summary>The inverse of a covariance, as far as it has one.</summary>
    protected static Matrix Inverse(Matrix covariance)
    {
        Matrix whitening = Decompositions.Whitening(covariance, out _, Model.NegligibleShare);
        return whitening * whitening.Transpose();
    }
}
