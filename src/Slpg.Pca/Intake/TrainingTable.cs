using System.Runtime.CompilerServices;
using Slpg.Data;
using Slpg.Data.Cells;
using Slpg.Data.Tables;
using Slpg.Kernels;
using Slpg.Models;
using Slpg.Pca.Gaps;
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

    private const string Empty = "empty";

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
    private RoleCells? roles;
    private FoldedRows? folded;

    // The values of the rows that are held, for as long as they are mostly zeros.
    private SparseRowsBuilder? sparse;
    private SparseRows? expected;
    private double[] roleValues = [];
    private long accepted;
    private double[] ownValues = [];

    // The number of variables, without the numbers that have roles.
    private int width;
    private bool keepsGaps = options.Missing == MissingPolicy.Fit;

    public override bool HoldsRows => NeedsRows || dropper is not null;

    /// <summary>Whether the rows are going to be read again, and keep their gaps until then.</summary>
    public bool IsFirstPass { get; init; }

    /// <summary>Whether whoever takes the rows can use them without their zeros.</summary>
    public bool MayBeSparse { get; init; }

    /// <summary>A gap's mean depends on its batch, and so cannot be worked out from moments.</summary>
    private bool NeedsRows => keepRows || keepsGaps || Options.Robust || (Fills && HasRole(Setting.AdjustFor));

    private bool StartsSparse => MayBeSparse && dropper is null && !Options.Robust && !HasRole(Setting.AdjustFor);

    private bool Fills => Options.Missing == MissingPolicy.Mean;

    /// <summary>Rows with a response are judged in folds, each of which must fill its own gaps.</summary>
    private bool LeavesGaps => HasRole(Setting.Response);

    private bool AcceptsGaps => Fills || keepsGaps;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Add(RawRow row, int labelColumn, double[] values)
    {
        if (Preparer.Obstacle is { } obstacle)
        {
            LeaveOutRows(row.Place, obstacle);
            return;
        }

        if (roles!.Take(row, values) is not { } cells)
        {
            return;
        }

        double[] own = dropper is null && values.Length == width ? values : Own(values);
        long number = (dropper?.Count ?? census.Rows) + 1;
        string label = HoldsRows ? LabelOf(row, labelColumn, number) : "";
        var taken = new TrainingRow(row.Origin, row.Number, label, own, cells) { Text = KeepsText ? TextOf(row) : [] };
        if (dropper is null)
        {
            Take(taken);
        }
        else
        {
            dropper.Add(taken);
        }
    }

    public override bool TakesEntries(SparseRows rows)
    {
        bool takes =
            StartsSparse
            && (Variables is null || sparse is not null)
            && SparseRows.Suits(rows.Count, rows.Width, rows.Entries);
        expected = takes ? rows : null;
        return takes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddEntries(RawRow row, int labelColumn, Span<int> variables, Span<double> values)
    {
        if (expected is not null)
        {
            sparse ??= new SparseRowsBuilder(width);
            sparse.Reserve(expected.Entries);
            expected = null;
        }

        // The numbers that have roles come after the variables.
        roleValues.AsSpan(width).Clear();
        for (int k = 0; k < variables.Length; k++)
        {
            if (variables[k] >= width)
            {
                roleValues[variables[k]] = values[k];
                values[k] = 0;
            }
        }

        if (roles!.Take(row, roleValues) is { } cells)
        {
            census.CountFull();
            accepted++;
            string label = HoldsRows ? LabelOf(row, labelColumn, accepted) : "";
            rows.Add(new TrainingRow(row.Origin, row.Number, label, [], cells) { Text = KeepsText ? TextOf(row) : [] });
            sparse!.Add(variables, values);
        }
    }

    public override void RequireRoomFor(SparseRows rows) =>
        MemoryBudget.Require(
            (double)rows.Width * (HoldsRows ? rows.Count : Math.Min(rows.Count, rows.Width)),
            Invariant($"Filling in the zeros of {rows.Count:N0} rows of {rows.Width:N0} variables"),
            $"A fit does without that, unless it has {Setting.Robust}, {Setting.AdjustFor}, {Setting.GroupBy}, "
                + "a proof, or an option that changes zeros."
        );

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
            BadRowRemoval.Apply(this, rows, Design.Of(roles!.ToColumns(rows)));
        }

        double[][] values = [.. rows.Select(row => row.Values)];
        RoleColumn[] roleColumns = roles!.ToColumns(rows);
        if (Fills && !LeavesGaps && sparse is null)
        {
            values = ExpectedValues.Fill(values, Design.Of(roleColumns));
        }

        string[] textColumns = [.. rows.SelectMany(row => row.Text, (_, cell) => cell.Column).Distinct(Names.Comparer)];
        TrainingChecks.WarnIfSymmetric(this, sparse is null ? values : []);
        (Origin Origin, long Number)[] origins = [.. rows.Select(row => (row.Origin, row.Number))];
        return new DataSet
        {
            PlaceOf = row => origins[row].Origin.Place(origins[row].Number),
            Variables = NamesOf(used),
            Values = values,
            Sparse = sparse?.Finish(),
            Labels = [.. rows.Select(row => row.Label)],
            TextColumns = textColumns,
            Text = Array.ConvertAll(textColumns, column => rows.Select(row => row.TextIn(column)).ToArray()),
            RoleColumns = roleColumns,
            LeftOut = LeftOut,
            Reading = [.. Reading],
            Preparation = PreparationOf(used),
        };
    }

    public Covariance ToCovariance(Scaling scaling)
    {
        TakeHeldRows();
        if (folded is null)
        {
            double cells = sparse?.Entries ?? (double)rows.Count * width;
            MemoryBudget.Reclaim(cells);
            Covariance packed = PackRows(scaling);
            MemoryBudget.Reclaim(cells);
            return packed;
        }

        int[] used = Finish();
        Covariance result = folded.Finish(used, NamesOf(used), scaling.For(Recipe.Steps), roles!.HasWeights);
        result.LeftOut = LeftOut;
        result.Preparation = PreparationOf(used);
        return result;
    }

    /// <summary>Rows from this table or lent to it, in the form that their taker is to use.</summary>
    public DataSet InFormToFit(DataSet data) => StartsSparse ? SparseCovariances.Suited(data) : data.Full();

    protected override void Begin(string[] variables, string[] columns)
    {
        width = variables.Length - Roles.Count(role => !role.HoldsWords);
        census = new GapCensus(width);
        keepsGaps = IsFirstPass || Options.KeepsGaps(AlreadyDone);
        roles = new RoleCells(this);
        ownValues = new double[width];
        roleValues = new double[variables.Length];
        sparse = StartsSparse && SparseRows.MaySuit(0, width, 0) ? new SparseRowsBuilder(width) : null;
    }

    protected override string AdviceOnLeftOut(bool hasText) =>
        (hasText ? $" {TrainingChecks.AdviceOnWords}" : "") + " The result's LeftOut property has the full list.";

    protected override bool HasValues(int variable) => variable >= width || census.Present(variable) > 0;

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
        if (sparse is not null && TryHoldSparse(row, isWhole: found.FirstGap < 0 && !census.HasEmptyVariables))
        {
            return;
        }

        if (census.HasEmptyVariables && places.Count < LeftOutLog.MostListed)
        {
            places.Add((row.Origin, row.Number));
        }

        Keep(row);
    }

    private void Keep(TrainingRow row)
    {
        if (folded is null)
        {
            Hold(row);
        }
        else
        {
            folded.Add(row.Values, roles!.DesignOf(row.RoleCells));
        }
    }

    /// <summary>False, with the rows so far filled in, once they turn out not to be mostly zeros.</summary>
    private bool TryHoldSparse(TrainingRow row, bool isWhole)
    {
        // The first rows may be fuller than the rest, but one that is half full ends the matter at once.
        const int RowsOfGrace = 4;

        long entries = sparse!.Entries + Simd.Best.CountNonZero(row.Values);
        if (!isWhole || !SparseRows.MaySuit(accepted + RowsOfGrace, width, entries))
        {
            FillIn();
            return false;
        }

        sparse.Add(row.Values);
        rows.Add(row with { Values = [] });
        return true;
    }

    private void FillIn()
    {
        SparseRows held = sparse!.Finish();
        TrainingRow[] bare = [.. rows];
        sparse = null;
        rows.Clear();
        for (int k = 0; k < bare.Length; k++)
        {
            Keep(bare[k] with { Values = held.Row(k) });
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

        if (sparse is not null && !SparseRows.Suits(sparse.Count, width, sparse.Entries))
        {
            FillIn();
        }
    }

    private bool HasRole(Setting role) => Array.Exists(Options.Roles, request => request.Role == role);

    /// <summary>A row's variables without its roles. Only the dropper keeps the array that it is given.</summary>
    private double[] Own(double[] values)
    {
        double[] own = dropper is null ? ownValues : new double[width];
        values.AsSpan(0, width).CopyTo(own);
        return own;
    }

    private (string, string)[] TextOf(RawRow row) =>
        Array.ConvertAll(TextColumns, text => (text.Name, row.Text(text.Column)));

    /// <summary>A variable that never had a value played no part in the others' preparation.</summary>
    private PreparationStep[] PreparationOf(int[] used)
    {
        HashSet<string> empty = [.. LeftOut.Where(item => item.Reason == Empty).Select(item => item.Name)];
        IEnumerable<PreparationStep> steps = Recipe.Steps.Where(step => !empty.Contains(step.Variable));
        var recipe = new Recipe([.. steps, .. IsFirstPass ? [] : roles!.Steps]);
        return [.. recipe.For(NamesOf(used)).Union(new Recipe([.. recipe.Changes]).For(Variables![width..]))];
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
        Covariance result = Covariances.Of(InFormToFit(ToDataSet()), scaling);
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
            folded = new FoldedRows(width, Fills, roles!.Covariates);
            foreach (TrainingRow held in rows)
            {
                folded.Add(held.Values, roles.DesignOf(held.RoleCells));
            }

            rows.Clear();
        }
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
        folded = null;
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
            LeaveOutColumn(Variables![j], Empty);
        }

        if (IsFirstPass)
        {
            return used;
        }

        roles!.WarnOfCodes();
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
