using Slpg.Pca.Responses;

namespace Slpg.Pca.Supervising;

/// <summary>
/// Cross-validation of a fit together with its tuning. Each fold is predicted with the trial that the other folds
/// choose among themselves, so nothing that is judged has seen its rows. A fit without two folds serves both of them,
/// which halves the work.
/// </summary>
internal sealed class NestedFolds
{
    private readonly Response response;
    private readonly Trial[] trials;

    /// <summary>At [a][b], each trial's evidence on fold b from the rows that are in neither a nor b.</summary>
    private readonly Evidence[][][] evidence;

    /// <param name="response">What is predicted.</param>
    /// <param name="trials">The settings to choose among.</param>
    /// <param name="folds">The rows of each fold.</param>
    /// <param name="predict">
    /// Learns from the first rows, and gives each trial's evidence on each group of others.
    /// </param>
    /// <param name="inTurn">Whether the fits are too large to run side by side.</param>
    public NestedFolds(
        Response response,
        Trial[] trials,
        int[][] folds,
        Func<int[], int[][], Evidence[][]> predict,
        bool inTurn
    )
    {
        this.response = response;
        this.trials = trials;
        evidence = Array.ConvertAll(folds, _ => new Evidence[folds.Length][]);
        (int First, int Second)[] pairs =
        [
            .. from first in Enumerable.Range(0, folds.Length)
            from second in Enumerable.Range(0, first + 1)
            select (first, second),
        ];

        int begun = 0;
        void Fit(int pair)
        {
            double fraction = (double)Interlocked.Increment(ref begun) / pairs.Length;
            Session.Progress(() => "Cross-validating", fraction);
            (int first, int second) = pairs[pair];
            int[] training =
            [
                .. folds.Where((_, fold) => fold != first && fold != second).SelectMany(rows => rows).Order(),
            ];
            Evidence[][] found = predict(training, first == second ? [folds[first]] : [folds[first], folds[second]]);
            evidence[second][first] = found[0];
            evidence[first][second] = found[^1];
        }

        using Session.Scope scope = Session.Current.WithAtMost(inTurn ? 1 : null).Enter();
        Workers.For(pairs.Length, Fit);
    }

    private IEnumerable<int> Folds => Enumerable.Range(0, evidence.Length);

    /// <summary>The trial for a fit to all the rows, and how far to trust it.</summary>
    public Choice Choose() => Choice.Among(response, trials, [.. Folds.Select(fold => evidence[fold][fold])]);

    /// <summary>Every row's evidence, as it would have been trusted had the row been new.</summary>
    public Evidence HeldOut() => Evidence.Join(Workers.Map(evidence.Length, HeldOut));

    private Evidence HeldOut(int fold)
    {
        Evidence[][] inner = [.. Folds.Where(other => other != fold).Select(other => evidence[fold][other])];
        var choice = Choice.Among(response, trials, inner);
        return evidence[fold][fold][choice.Index].Trusted(choice.Trust);
    }
}
