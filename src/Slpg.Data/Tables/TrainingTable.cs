using System.Runtime.CompilerServices;
using Slpg.Data.Cells;
using Slpg.Kernels;
using Slpg.Models;
using Slpg.Pca.Statistics;

namespace Slpg.Data.Tables;

/// <summary>
/// Collects rows to fit to, and deals with their gaps. A column counts from its first value on, so one that stays empty costs no rows.
/// Unless <paramref name="keepRows"/>, tall data is folded into moments as it comes, and memory does not grow.
/// </summary>
internal sealed class TrainingTable(ReadOptions options, bool keepRows) : Table(options)
{
    private const int RowsBeforeFolding = 1024;
    private readonly List<double[]> rows = [];
    private readonly List<string> labels = [];
    private readonly List<(Origin Origin, long Number)> places = [];
    private long[] presentInGappyRows = [];
    private bool[] seen = [];
    private int unseen;
    private long total;
    private long fullRows;
    private long accepted;
    private GappyMoments? moments;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Add(RawRow row, int labelColumn, double[] values)
    {
        total++;
        if (unseen == 0 && !double.IsNaN(Simd.Best.SumAbs(values)))
        {
            fullRows++;
        }
        else if (!Admit(row, values))
        {
            return;
        }

        accepted++;
        if (unseen > 0 && places.Count < MostListed)
        {
            places.Add((row.Origin, row.Number));
        }

        if (moments is not null)
        {
            moments.Add(values);
            return;
        }

        Hold(values, keepRows ? LabelOf(row, labelColumn, total) : "");
    }

    public DataSet ToDataSet()
    {
        int[] used = Finish();
        for (int k = 0; k < rows.Count && used.Length < seen.Length; k++)
        {
            rows[k] = Array.ConvertAll(used, j => rows[k][j]);
        }

        double[][] values = [.. rows];
        for (int j = 0; j < used.Length && Options.Missing == MissingPolicy.Mean; j++)
        {
            if (Present(used[j]) < values.Length)
            {
                double[] known = [.. values.Select(row => row[j]).Where(value => !double.IsNaN(value))];
                double mean = known[0] + known.Average(value => value - known[0]);
                Array.ForEach(values, row => row[j] = double.IsNaN(row[j]) ? mean : row[j]);
            }
        }

        if (
            values.Length == used.Length
            && used.Length > 2
            && values
                .Select((row, i) => Enumerable.Range(0, i).All(j => row[j] == values[j][i]))
                .All(mirrored => mirrored)
        )
        {
            Warn(
                "The table is square and symmetric, but is read as rows of data. If it is a covariance or correlation matrix, read it with Import-CovarianceMatrix."
            );
        }

        return new DataSet
        {
            Variables = Array.ConvertAll(used, j => Variables![j]),
            Values = values,
            Labels = [.. labels],
            LeftOut = LeftOut,
        };
    }

    public Covariance ToCovariance(Scaling scaling)
    {
        if (moments is null)
        {
            double cells = (double)rows.Count * seen.Length;
            MemoryBudget.Reclaim(cells);
            Covariance packed = PackRows(scaling);
            MemoryBudget.Reclaim(cells);
            return packed;
        }

        int[] used = Finish();
        (double[] mean, Matrix scatter) = moments.Finish(used);
        Covariance result = Covariances.OfMoments(
            Array.ConvertAll(used, j => Variables![j]),
            accepted,
            mean,
            scatter,
            scaling
        );
        result.LeftOut = LeftOut;
        return result;
    }

    protected override void Begin(string[] variables, string[] columns) =>
        (seen, presentInGappyRows, unseen) = (new bool[variables.Length], new long[variables.Length], variables.Length);

    protected override bool HasValues(int variable) => seen[variable];

    // Apart from its caller, so that nothing on the stack keeps the rows alive afterwards.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Covariance PackRows(Scaling scaling)
    {
        Covariance result = Covariances.Of(ToDataSet(), scaling);
        rows.Clear();
        return result;
    }

    private long Present(int variable) => fullRows + presentInGappyRows[variable];

    private void Hold(double[] values, string label)
    {
        if (rows.Count % 64 == 0)
        {
            MemoryBudget.Require(
                (keepRows ? 1.0 : 2.0) * (rows.Count + 64) * (values.Length + 12),
                Invariant($"Holding over {rows.Count:N0} rows of {values.Length:N0} variables"),
                "Choose fewer with -Property, or give the file straight to New-CovarianceMatrix or a fit, which stream tall data."
            );
        }

        rows.Add([.. values]);
        labels.Add(label);
        if (!keepRows && rows.Count > Math.Max(values.Length, RowsBeforeFolding))
        {
            moments = new GappyMoments(values.Length, Options.Missing == MissingPolicy.Mean);
            rows.ForEach(moments.Add);
            rows.Clear();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Admit(RawRow row, double[] values)
    {
        int gap = -1,
            newcomer = -1,
            present = 0;
        for (int j = 0; j < values.Length; j++)
        {
            if (double.IsNaN(values[j]))
            {
                gap = gap < 0 && seen[j] ? j : gap;
                continue;
            }

            (presentInGappyRows[j], present) = (presentInGappyRows[j] + 1, present + 1);
            if (!seen[j])
            {
                (seen[j], unseen, newcomer) = (true, unseen - 1, newcomer < 0 ? j : newcomer);
            }
        }

        bool fills = Options.Missing == MissingPolicy.Mean;
        if (newcomer >= 0 && accepted > 0 && !fills)
        {
            DropAll(newcomer);
        }

        if (present == 0 || (gap >= 0 && !fills))
        {
            Drop(row.Place, present == 0 && Options.Missing != MissingPolicy.Error ? -1 : gap);
            return false;
        }

        return true;
    }

    /// <summary>A column has had its first value, so every row so far lacks it.</summary>
    private void DropAll(int variable)
    {
        places.ForEach(place => Drop(place.Origin.Place(place.Number), variable));
        if (accepted > places.Count)
        {
            LeaveOutRows("further rows", $"no value for '{Variables![variable]}'", accepted - places.Count);
        }

        (accepted, moments) = (0, null);
        places.Clear();
        rows.Clear();
        labels.Clear();
    }

    private void Drop(string place, int variable)
    {
        string reason = variable < 0 ? "no values" : $"no value for '{Variables![variable]}'";
        if (Options.Missing == MissingPolicy.Error)
        {
            throw new SlpgException(
                "MissingValue",
                $"There is {reason.Replace("values", "value", StringComparison.Ordinal)} in {place}. Fill it in, or use -Missing DropRow or -Missing Mean."
            );
        }

        LeaveOutRows(place, reason);
    }

    /// <summary>Checks what is left, and returns the variables that have values.</summary>
    private int[] Finish()
    {
        int[] used = [.. Enumerable.Range(0, seen.Length).Where(j => seen[j])];
        if (used.Length == 0)
        {
            throw Variables is null
                ? new SlpgException("NoData", "There are no rows of data. Give a file with -Path, or pipe rows in.")
                : new SlpgException(
                    "NoNumericColumns",
                    $"No column holds numbers. {string.Concat(LeftOut.Where(item => item.Kind == "Column").Take(3).Select(item => $"'{item.Name}' is {item.Reason}. "))}Check -Delimiter and -Property, and that the cells hold numbers without units."
                );
        }

        foreach (int j in Enumerable.Range(0, seen.Length).Where(j => !seen[j]))
        {
            LeaveOutColumn(Variables![j], "empty");
        }

        if (2 * accepted < total && Options.Missing == MissingPolicy.DropRow)
        {
            string worst = string.Join(
                ", ",
                used.Where(j => Present(j) < total)
                    .OrderBy(Present)
                    .Take(5)
                    .Select(j => Invariant($"'{Variables![j]}' ({total - Present(j):N0})"))
            );
            throw new SlpgException(
                "TooManyIncompleteRows",
                Invariant(
                    $"{total - accepted:N0} of {total:N0} rows have gaps, and leaving them out would lose more than half. The most gaps are in {worst}. Fill them with -Missing Mean, or drop those columns with -ExcludeProperty."
                )
            );
        }

        if (used.MinBy(Present) is int worstFilled && Present(worstFilled) < 0.8 * accepted)
        {
            Warn(
                $"-Missing Mean filled {Wording.Percent(1 - ((double)Present(worstFilled) / accepted))} of '{Variables![worstFilled]}'. That understates its variance, so scoring will flag it too often. Consider -ExcludeProperty."
            );
        }

        Session.Verbose(
            $"Read {Wording.Count(accepted, "row")} of {Wording.Count(used.Length, "variable")}, with {Wording.Count(used.Sum(j => Math.Max(0, accepted - Present(j))), "gap")} filled."
        );
        return used;
    }
}
