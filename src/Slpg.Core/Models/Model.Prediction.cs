namespace Slpg;

// What only a supervised model has. It has an output for each class, or else for each column of its response.
public sealed partial class Model
{
    /// <summary>What stands for the intercept in a list of variables.</summary>
    internal const string InterceptName = "(Intercept)";

    /// <summary>The columns that the model predicts. There are none unless it is supervised.</summary>
    public string[] Response { get; internal set; } = [];

    /// <summary>The classes that it tells apart, or none if it predicts numbers.</summary>
    public string[] Classes { get; internal set; } = [];

    /// <summary>
    /// What one of each variable's own units adds to a predicted number, or to the logarithm of a class's odds, as
    /// [output][variable].
    /// </summary>
    public double[][] Coefficients { get; internal set; } = [];

    /// <summary>Each output where all the variables are zero.</summary>
    public double[] Intercepts { get; internal set; } = [];

    /// <summary>The share by which the fit raised every variable's own variance.</summary>
    public double? Ridge { get; internal set; }

    /// <summary>
    /// The error on rows that neither the fit nor its tuning had seen. For classes it is the mean of their error rates.
    /// For numbers it is the root mean squared error over the standard deviation, averaged over the columns.
    /// </summary>
    public double? CrossValidatedError { get; internal set; }

    /// <summary>The same for a guess: any one class, or the training mean.</summary>
    public double? GuessingError { get; internal set; }

    /// <summary>
    /// Each class's error rate on those rows, or each number's root mean squared error in its own units.
    /// </summary>
    public double[] HeldOutErrors { get; internal set; } = [];

    /// <summary>For classes, those rows counted as [actual][predicted].</summary>
    public int[][] Confusion { get; internal set; } = [];

    /// <summary>For numbers, the outcomes of up to 300 of those rows, as [output][row], in rising order.</summary>
    public double[][] HeldOutActual { get; internal set; } = [];

    /// <summary>What was predicted for each of them.</summary>
    public double[][] HeldOutPredicted { get; internal set; } = [];

    internal bool IsSupervised => Response.Length > 0;

    internal bool HasClasses => Classes.Length > 0;

    internal string[] Outputs => HasClasses ? Classes : Response;

    /// <summary>An output's name, which says so if its logarithm was fitted.</summary>
    internal string DescribeOutput(int output)
    {
        string name = Outputs[output];
        bool isLogarithm = Array.Exists(Preparation, step => step.Kind == Setting.Log.Name && step.Variable == name);
        return isLogarithm && !HasClasses ? $"{name} (log)" : name;
    }

    /// <summary>An error as its kind is usually given.</summary>
    internal string DescribeError(double? error) =>
        HasClasses ? Wording.Percent(error!.Value) : Invariant($"{error:0.00#}");

    /// <summary>The variables in use, those first whose spread moves the outputs most.</summary>
    internal int[] ByInfluence()
    {
        double Influence(int j) =>
            Coefficients.Max(each => Math.Abs(each[j])) * Scale[j] * Math.Sqrt(Variances?[j] ?? 1);
        return [.. Enumerable.Range(0, Variables.Length).Where(IsUsed).OrderByDescending(Influence)];
    }
}
