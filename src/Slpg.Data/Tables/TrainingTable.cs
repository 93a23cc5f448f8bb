using System.Runtime.CompilerServices;
using Slpg.Data.Cells;
using Slpg.Models;
using Slpg.Pca.Statistics;

namespace Slpg.Data.Tables;

/// <summary>
/// Collects rows to fit to, and deals with their gaps. Tall data is folded into moments as it comes, and memory does
/// not grow, unless <paramref name="keepRows"/> or the options need the rows themselves.
/// </summary>
internal sealed class TrainingTable(ReadOptions options, bool keepRows) : Table(options)
{
    /// <summary>This few rows cost little to hold.</summary>
    private const int RowsBeforeFolding = 1024;

    private const int RowsBetweenMemoryChecks = 64;

    /// <summary>What a held row costs besides its values, in doubles: its array's header and its label.</summary>
    private const int RowOverhead = 12;

    private readonly List<double[]> rows = [];
    private readonly List<string> labels = [];

    // Where the accepted rows came from, for as long as an empty variable might yet get a value and cost them all.
    // A robust fit keeps them all, to say where its bad rows are.
    private readonly List<(Origin Origin, long Number)> places = [];
    private readonly ColumnDropper? dropper = options.Missing == MissingPolicy.DropColumn ? new() : null;
    private GapCensus census = new(0);
    private GappyMoments? moments;
    private RowSample? sample;
    private long accepted;
    private bool keepsGaps = options.Missing == MissingPolicy.Fit;

    public override bool HoldsRows => NeedsRows || dropper is not null;

    private bool NeedsRows => keepRows || keepsGaps || Options.Robust;

    private bool Fills => Options.Missing == MissingPolicy.Mean;

    private bool AcceptsGaps => Fills || keepsGaps;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Add(RawRow row, int labelColumn, double[] values)
    {
        if (Preparer.LacksEarlierRow)
        {
            LeaveOutRows(row.Place, "no earlier row to take a rate from");
            return;
        }

        if (dropper is null)
        {
            Take(
                new TrainingRow(
                    row.Origin,
                    row.Number,
                    NeedsRows ? LabelOf(row, labelColumn, census.Rows + 1) : "",
                    values
                )
            );
        }
        else
        {
            dropper.Add(
                new TrainingRow(row.Origin, row.Number, LabelOf(row, labelColumn, dropper.Count + 1), [.. values])
            );
        }
    }

    public DataSet ToDataSet()
    {
        TakeHeldRows();
        int[] used = Finish();
        if (used.Length < Variables!.Length)
        {
            KeepColumns(used);
        }

        if (Options.Robust)
        {
            BadRowRemoval.Apply(this, rows, labels, k => places[k].Origin.Place(places[k].Number));
        }

        double[][] values = [.. rows];
        for (int j = 0; j < used.Length; j++)
        {
            if (Fills && census.Present(used[j]) < accepted)
            {
                FillWithMean(values, j);
            }
        }

        TrainingChecks.WarnIfSymmetric(this, values);
        return new DataSet
        {
            Variables = NamesOf(used),
            Values = values,
            Labels = [.. labels],
            LeftOut = LeftOut,
            Preparation = Recipe.For(NamesOf(used)),
        };
    }

    public Covariance ToCovariance(Scaling scaling)
    {
        TakeHeldRows();
        if (moments is null)
        {
            double cells = (double)rows.Count * (Variables?.Length ?? 0);
            MemoryBudget.Reclaim(cells);
            Covariance packed = PackRows(scaling);
            MemoryBudget.Reclaim(cells);
            return packed;
        }

        int[] used = Finish();
        (double[] mean, Matrix scatter) = moments.Finish(used);
        Covariance result = Covariances.OfMoments(NamesOf(used), accepted, mean, scatter, scaling.For(Recipe.Steps));
        result.LeftOut = LeftOut;
        result.Preparation = Recipe.For(result.Variables);
        sample!.GiveTo(result, used);
        return result;
    }

    protected override void Begin(string[] variables, string[] columns)
    {
        census = new GapCensus(variables.Length);
        keepsGaps = Options.KeepsGaps(AlreadyDone);
    }

    protected override bool HasValues(int variable) => census.Present(variable) > 0;

    private static void FillWithMean(double[][] values, int column)
    {
        // Measured from the first value, so that a large offset costs no digits.
        double[] known = [.. values.Select(row => row[column]).Where(value => !double.IsNaN(value))];
        double mean = known.Length == 0 ? 0 : known[0] + known.Average(value => value - known[0]);
        foreach (double[] row in values)
        {
            if (double.IsNaN(row[column]))
            {
                row[column] = mean;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(TrainingRow row)
    {
        double[] values = row.Values;
        GapCensus.Findings found = census.Count(values);
        if (found.FirstNewcomer >= 0 && accepted > 0 && !AcceptsGaps)
        {
            DropAcceptedRows(found.FirstNewcomer);
        }

        if (found.IsEmpty || (found.FirstGap >= 0 && !AcceptsGaps))
        {
            bool namesVariable = !found.IsEmpty || Options.Missing == MissingPolicy.Error;
            Drop(row.Origin.Place(row.Number), namesVariable ? found.FirstGap : -1);
            return;
        }

        accepted++;
        if (Options.Robust || (census.HasEmptyVariables && places.Count < LeftOutLog.MostListed))
        {
            places.Add((row.Origin, row.Number));
        }

        if (moments is null)
        {
            Hold(values, row.Label);
        }
        else
        {
            Fold(values);
        }
    }

    /// <summary>Takes the rows that waited for their categories, or for the columns to drop to be chosen.</summary>
    private void TakeHeldRows()
    {
        Answers.ReadHeldSources();
        foreach (TrainingRow row in dropper?.Release(this) ?? [])
        {
            Take(row);
        }
    }

    private string[] NamesOf(int[] variables) => Array.ConvertAll(variables, j => Variables![j]);

    private void KeepColumns(int[] columns)
    {
        for (int k = 0; k < rows.Count; k++)
        {
            double[] row = rows[k];
            rows[k] = Array.ConvertAll(columns, j => row[j]);
        }
    }

    // Apart from its caller, so that nothing on the stack keeps the rows alive afterwards.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Covariance PackRows(Scaling scaling)
    {
        Covariance result = Covariances.Of(ToDataSet(), scaling);
        rows.Clear();
        return result;
    }

    private void Hold(double[] values, string label)
    {
        if (rows.Count % RowsBetweenMemoryChecks == 0)
        {
            RequireMemory(values.Length);
        }

        rows.Add([.. values]);
        labels.Add(label);

        // With more rows than variables, the moments are the smaller of the two.
        if (!NeedsRows && rows.Count > Math.Max(values.Length, RowsBeforeFolding))
        {
            moments = new GappyMoments(values.Length, Fills);
            sample = new RowSample(values.Length);
            foreach (double[] row in rows)
            {
                Fold(row);
            }

            rows.Clear();
        }
    }

    private void Fold(double[] values)
    {
        moments!.Add(values);
        sample!.Add(values);
    }

    private void RequireMemory(int width)
    {
        // Rows that become a covariance are copied once more.
        double copies = keepRows ? 1 : 2;
        string toStream =
            keepsGaps || Options.Robust
                ? $"or do without {Setting.Robust} and {Setting.Missing} Fit, which hold every row."
                : $"or give the file straight to {Operation.ComputeCovariance} or a fit, which stream tall data.";
        MemoryBudget.Require(
            copies * (rows.Count + RowsBetweenMemoryChecks) * (width + RowOverhead),
            Invariant($"Holding over {rows.Count:N0} rows of {width:N0} variables"),
            $"Choose fewer with {Setting.Property}, {toStream}"
        );
    }

    /// <summary>A variable has had its first value, so every row so far lacks it.</summary>
    private void DropAcceptedRows(int variable)
    {
        foreach ((Origin origin, long number) in places)
        {
            Drop(origin.Place(number), variable);
        }

        if (accepted > places.Count)
        {
            LeaveOutRows("further rows", NoValueFor(variable), accepted - places.Count);
        }

        accepted = 0;
        moments = null;
        places.Clear();
        rows.Clear();
        labels.Clear();
    }

    /// <summary>Leaves out a row that lacks a variable, or all of them if that is −1.</summary>
    private void Drop(string place, int variable)
    {
        if (Options.Missing == MissingPolicy.Error)
        {
            throw new SlpgException(
                "MissingValue",
                $"There is {(variable < 0 ? "no value" : NoValueFor(variable))} in {place}. "
                    + $"Fill it in, or use {Setting.Missing} Fit or {Setting.Missing} DropRow."
            );
        }

        LeaveOutRows(place, variable < 0 ? "no values" : NoValueFor(variable));
    }

    private string NoValueFor(int variable) => $"no value for '{Variables![variable]}'";

    /// <summary>Checks what is left, and returns the variables that have values.</summary>
    private int[] Finish()
    {
        int[] all = [.. Enumerable.Range(0, Variables?.Length ?? 0)];
        int[] used = Array.FindAll(all, HasValues);
        TrainingChecks.RequireNumbers(this, used);
        foreach (int j in all.Where(j => !HasValues(j)))
        {
            LeaveOutColumn(Variables![j], "empty");
        }

        if (keepsGaps)
        {
            TrainingChecks.WarnIfLittleIsKnown(this, census, used, accepted);
        }
        else
        {
            TrainingChecks.RequireMostRows(this, census, used, accepted);
            TrainingChecks.WarnIfMuchIsFilled(this, census, used, accepted);
            TrainingChecks.WarnIfManyRowsAreLost(this, census, accepted);
        }

        string size = $"{Wording.Count(accepted, "row")} of {Wording.Count(used.Length, "variable")}";
        long filled = used.Sum(j => Math.Max(0, accepted - census.Present(j)));
        Session.Verbose($"Read {size}, with {Wording.Count(filled, "gap")} filled.");
        return used;
    }
}
