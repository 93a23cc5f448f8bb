using System.Runtime.CompilerServices;
using Slpg.Data;
using Slpg.Data.Cells;
using Slpg.Data.Tables;
using Slpg.Models;
using Slpg.Pca.Statistics;
using Slpg.Preparation;

namespace Slpg.Pca.Intake;

/// <summary>
/// Collects rows to fit to, and deals with their gaps. Tall data is folded into moments as it comes, and memory does
/// not grow, unless <paramref name="keepRows"/> or the options need the rows themselves.
/// </summary>
internal sealed class TrainingTable(ReadOptions options, bool keepRows) : Table(options)
{
    /// <summary>This few rows cost little to hold.</summary>
    private const int RowsBeforeFolding = 1024;

    private const int RowsBetweenMemoryChecks = 64;

    /// <summary>
    /// What a held row costs besides its values, in doubles: its array's header, its place and its label.
    /// </summary>
    private const int RowOverhead = 15;

    private readonly List<TrainingRow> rows = [];

    // Where the accepted rows came from, for as long as an empty variable might yet get a value and cost them all.
    private readonly List<(Origin Origin, long Number)> places = [];
    private readonly ColumnDropper? dropper = options.Missing == MissingPolicy.DropColumn ? new() : null;
    private GapCensus census = new(0);
    private GappyMoments? moments;
    private RowSample? sample;
    private long accepted;

    // The number of variables, without the numbers that have roles.
    private int width;
    private bool keepsGaps = options.Missing == MissingPolicy.Fit;

    public override bool HoldsRows => NeedsRows || dropper is not null;

    private bool NeedsRows => keepRows || keepsGaps || Options.Robust || Options.Roles.Length > 0;

    private bool Fills => Options.Missing == MissingPolicy.Mean;

    /// <summary>Rows with a response are judged in folds, each of which must fill its own gaps.</summary>
    private bool LeavesGaps => Array.Exists(Roles, role => role.Role == Setting.Response);

    private bool AcceptsGaps => Fills || keepsGaps;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Add(RawRow row, int labelColumn, double[] values)
    {
        if (Preparer.LacksEarlierRow)
        {
            LeaveOutRows(row.Place, "no earlier row to take a rate from");
            return;
        }

        if (RoleCells.Take(this, row, values) is not { } cells)
        {
            return;
        }

        double[] own = dropper is null && values.Length == width ? values : values[..width];
        long number = (dropper?.Count ?? census.Rows) + 1;
        string label = HoldsRows ? LabelOf(row, labelColumn, number) : "";
        var taken = new TrainingRow(row.Origin, row.Number, label, own, cells);
        if (dropper is null)
        {
            Take(taken);
        }
        else
        {
            dropper.Add(taken);
        }
    }

    public DataSet ToDataSet()
    {
        TakeHeldRows();
        int[] used = Finish();
        if (used.Length < width)
        {
            KeepColumns(used);
        }

        if (Options.Robust)
        {
            BadRowRemoval.Apply(this, rows);
        }

        double[][] values = [.. rows.Select(row => row.Values)];
        for (int j = 0; j < used.Length; j++)
        {
            if (Fills && !LeavesGaps && census.Present(used[j]) < accepted)
            {
                FillWithMean(values, j);
            }
        }

        TrainingChecks.WarnIfSymmetric(this, values);
        (Origin Origin, long Number)[] origins = [.. rows.Select(row => (row.Origin, row.Number))];
        return new DataSet
        {
            PlaceOf = row => origins[row].Origin.Place(origins[row].Number),
            Variables = NamesOf(used),
            Values = values,
            Labels = [.. rows.Select(row => row.Label)],
            LabelName = LabelName,
            RoleColumns = RoleCells.ToColumns(this, rows),
            LeftOut = LeftOut,
            Preparation =
            [
                .. Recipe.For(NamesOf(used)).Union(new Recipe([.. Recipe.Changes]).For(Variables![width..])),
            ],
        };
    }

    public Covariance ToCovariance(Scaling scaling)
    {
        TakeHeldRows();
        if (moments is null)
        {
            double cells = (double)rows.Count * width;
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
        width = variables.Length - Roles.Count(role => !role.HoldsWords);
        census = new GapCensus(width);
        keepsGaps = Options.KeepsGaps(AlreadyDone);
    }

    protected override string AdviceOnLeftOut(bool hasText) =>
        (hasText ? $" {TrainingChecks.AdviceOnWords}" : "") + " The result's LeftOut property has the full list.";

    protected override bool HasValues(int variable) => variable >= width || census.Present(variable) > 0;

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
            Drop(row.Place, namesVariable ? found.FirstGap : -1);
            return;
        }

        accepted++;
        if (census.HasEmptyVariables && places.Count < LeftOutLog.MostListed)
        {
            places.Add((row.Origin, row.Number));
        }

        if (moments is null)
        {
            Hold(row);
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
            double[] values = rows[k].Values;
            rows[k] = rows[k] with { Values = Array.ConvertAll(columns, j => values[j]) };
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

    private void Hold(TrainingRow row)
    {
        if (rows.Count % RowsBetweenMemoryChecks == 0)
        {
            RequireMemory();
        }

        rows.Add(row with { Values = [.. row.Values] });

        // With more rows than variables, the moments are the smaller of the two.
        if (!NeedsRows && rows.Count > Math.Max(width, RowsBeforeFolding))
        {
            moments = new GappyMoments(width, Fills);
            sample = new RowSample(width);
            foreach (TrainingRow held in rows)
            {
                Fold(held.Values);
            }

            rows.Clear();
        }
    }

    private void Fold(double[] values)
    {
        moments!.Add(values);
        sample!.Add(values);
    }

    private void RequireMemory()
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
        int[] all = [.. Enumerable.Range(0, width)];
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
