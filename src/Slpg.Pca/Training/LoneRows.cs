using MathNet.Numerics;
using Slpg.Kernels;
using Slpg.Models;
using Slpg.Pca.Robust;
using Slpg.Pca.Statistics;
using Slpg.Preparation;

namespace Slpg.Pca.Training;

/// <summary>
/// Finds components that are mostly one row. Among thousands of variables an ordinary row is far out in some few, and a
/// sparse component can pick just those. Only the fit shows such a row.
/// </summary>
internal static class LoneRows
{
    private const double LoneShare = 0.5;

    /// <summary>Among few rows one may hold half by chance, so normal scores must do it less often than this.</summary>
    private const double Chance = 0.001;

    private const string Cause = "of a component by itself";

    /// <summary>
    /// Each component that one row holds most of. There are none if the covariance came without rows.
    /// </summary>
    public static LoneRow[] Of(Model model, Covariance covariance)
    {
        if (
            covariance.Observations < BadRows.LeastRows
            || Candidates(covariance, Tall.FromColumns(model.Loadings)) is not (Matrix scores, long[] indices)
        )
        {
            return [];
        }

        LoneRow Largest(double[] ofComponent, int j)
        {
            int place = Selection.Ranked(ofComponent, 1)[0];
            double whole = covariance.Divisor * model.ScoreCovariance[j][j];
            return new LoneRow(j, indices[place], Math.Min(1, ofComponent[place] * ofComponent[place] / whole));
        }

        bool IsLone(LoneRow row) =>
            model.Components[row.Component].Variance > 0
            && row.Share > LoneShare
            && ChanceOf(row.Share, covariance.Observations) < Chance;
        return [.. scores.ToArray().Select(Largest).Where(IsLone)];
    }

    public static string? Warning(Model model)
    {
        if (model.LoneRows.Length == 0)
        {
            return null;
        }

        string Describe(LoneRow lone) =>
            Invariant($"row {lone.Index + 1} of those fitted holds {Wording.Percent(lone.Share)} of ")
            + model.Components[lone.Component].Name;
        bool isRobust = new Recipe(model.Preparation).Values(Setting.Robust.Name).Length > 0;
        string remedy = isRobust
            ? $"{Setting.Robust} leaves such rows out only when it is given to the fit itself, and only up to a fifth."
            : $"Use {Setting.Robust} to leave such rows out, or {Setting.Log} if the variables are skewed.";
        return $"A component is made of one row: {string.Join(", and ", model.LoneRows.Select(Describe))}. "
            + $"It says little of the others. {remedy}";
    }

    /// <summary>Fits again without any such rows, until there are none or too many rows have gone.</summary>
    /// <param name="data">The rows.</param>
    /// <param name="fit">Fits to some of them.</param>
    /// <param name="modelOf">The model to judge a result by, if it has one.</param>
    public static (DataSet Kept, T Result) Without<T>(DataSet data, Func<DataSet, T> fit, Func<T, Model?> modelOf)
    {
        double fewest = Math.Max(BadRows.LeastRows, (1 - BadRows.ResistedShare) * data.Observations);
        DataSet kept = data;
        while (true)
        {
            T result = fit(kept);
            ILookup<long, LoneRow> lone = (modelOf(result)?.LoneRows ?? []).ToLookup(row => row.Index);
            if (lone.Count == 0 || kept.Observations - lone.Count < fewest)
            {
                return (kept, result);
            }

            string Reason(int row) =>
                $"bad row '{kept.Labels[row]}', {Wording.Percent(lone[row].First().Share)} {Cause}";
            kept = kept.WithoutRows(row => lone.Contains(row), Reason);
        }
    }

    /// <summary>Tells of the rows that were left out for this, or gives null.</summary>
    public static string? Notice(Model model)
    {
        LeftOutItem[] rows = Array.FindAll(model.LeftOut, item =>
            item.Reason.EndsWith(Cause, StringComparison.Ordinal)
        );
        return rows.Length == 0
            ? null
            : $"{Setting.Robust} left out {Wording.Count(rows.Length, "row")} that would each have made a component "
                + $"alone, beginning with {rows[0].Name}. The result's LeftOut property has the full list.";
    }

    /// <summary>At most this often does any of so many normal scores have such a share of their squares.</summary>
    private static double ChanceOf(double share, long rows) =>
        rows * SpecialFunctions.BetaRegularized((rows - 2) / 2.0, 0.5, Math.Max(0, 1 - (share * rows / (rows - 1))));

    /// <summary>The scores of rows, as columns, and their places: all of them, or the farthest of a stream.</summary>
    private static (Matrix Scores, long[] Indices)? Candidates(Covariance covariance, Tall loadings)
    {
        if (covariance.Sample?.Farthest is [_, ..] farthest)
        {
            return (
                Products.Gram(loadings, RowSample.Weighed(covariance, farthest)),
                Array.ConvertAll(farthest, row => row.Index)
            );
        }

        static long[] All(int count) => [.. Enumerable.Range(0, count).Select(index => (long)index)];
        if (covariance is SparseCovariance { Data: var sparse })
        {
            int[] all = [.. Enumerable.Range(0, sparse.Rows.Count)];
            return (sparse.Scores(all, loadings).Transpose(), All(all.Length));
        }

        Tall? rows = RowSample.Weighed(covariance);
        bool hasAll = rows?.Columns == covariance.Observations;
        return hasAll ? (Products.Gram(loadings, rows!), All(rows!.Columns)) : null;
    }
}
