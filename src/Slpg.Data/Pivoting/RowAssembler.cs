using Slpg.Data.Cells;

namespace Slpg.Data.Pivoting;

/// <summary>
/// Gathers samples that come in order of time into rows. A row starts with a sample, and takes those that follow until
/// one of its series comes again or nearly a step has passed. Of two samples of one series at one time, the first
/// stands. A slower series keeps its last value until its next is due.
/// </summary>
internal sealed class RowAssembler
{
    /// <summary>A row spans less than this part of a step, which leaves room for the next to come early.</summary>
    private const double Span = 0.9;

    /// <summary>Samples of one series within this part of a step are the same sample twice.</summary>
    private const double SameMoment = 0.05;

    /// <summary>Samples of one row that are further apart than this part of a step are on different clocks.</summary>
    private const double Together = 0.25;

    private readonly IRowReceiver receiver;
    private readonly string[] variables;
    private readonly RawRow row;
    private readonly Reading?[] latest;
    private readonly bool[] isInRow;
    private readonly int[] repeats;
    private readonly SortedSet<int> carried = [];
    private Reading? first;
    private int filled;
    private bool isSent;
    private long step;
    private long widestSpread;
    private long duplicates;
    private string? firstConflict;

    /// <param name="receiver">Takes rows whose first cell is the time, and whose others are the variables.</param>
    /// <param name="origin">Where the samples come from.</param>
    /// <param name="variables">The variables' names.</param>
    public RowAssembler(IRowReceiver receiver, Origin origin, string[] variables)
    {
        this.receiver = receiver;
        this.variables = variables;
        row = new RawRow(origin) { CellNumbers = new long[variables.Length + 1] };
        latest = new Reading?[variables.Length];
        isInRow = new bool[variables.Length];
        repeats = new int[variables.Length];
        Cadence = new Cadence(variables.Length);
    }

    public Cadence Cadence { get; }

    /// <summary>False if the ticks only number the observations, so that nearness means nothing.</summary>
    public required bool IsTimed { get; init; }

    /// <summary>Whether samples of one series at one time are averaged.</summary>
    public bool Averages { get; init; }

    /// <summary>
    /// A row is sent on as soon as it has this many variables, without waiting for the next to start.
    /// </summary>
    public int? CompleteAt { get; init; }

    public void Add(int variable, in Reading sample)
    {
        if (isInRow[variable] && Math.Abs(sample.Ticks - latest[variable]!.Value.Ticks) <= SameMoment * step)
        {
            AddDuplicate(variable, sample);
            return;
        }

        if (first is null || isInRow[variable] || Math.Abs(sample.Ticks - first.Value.Ticks) >= Span * step)
        {
            Send();
            Open(sample);
        }

        widestSpread = Math.Max(widestSpread, Math.Abs(sample.Ticks - first!.Value.Ticks));
        latest[variable] = sample;
        isInRow[variable] = true;
        repeats[variable] = 0;
        filled++;
        if (filled == CompleteAt)
        {
            Send();
        }
    }

    /// <summary>Sends the last row, and tells of each rule that had to be applied.</summary>
    public void Finish(IGridSink sink)
    {
        Send();
        receiver.Finish();
        string source = row.Origin.Source;
        if (duplicates > 0)
        {
            sink.Warn(
                $"{source} repeats the name and the time of {Wording.Count(duplicates, "sample")}, and the first of "
                    + $"each is used. {firstConflict ?? "Their values agree."}"
            );
        }

        if (widestSpread > Together * step)
        {
            sink.Warn(
                $"The series of {source} are not sampled at the same times. "
                    + $"Samples up to {Seconds(widestSpread)} apart share a row, which has the time of its first."
            );
        }

        if (carried.Count > 0)
        {
            string slow = Wording.List(carried.Select(j => variables[j]));
            sink.Warn(
                $"{source} has a row every {Seconds(step)}, but samples {slow} less often. "
                    + "Each such value is repeated until the next is due."
            );
        }
    }

    private static string Seconds(long ticks) => Invariant($"{(double)ticks / TimeSpan.TicksPerSecond:#,0.###} s");

    private void AddDuplicate(int variable, in Reading sample)
    {
        Reading standing = latest[variable]!.Value;
        if (standing.Kind.IsGap())
        {
            latest[variable] = sample;
            return;
        }

        if (Averages && (sample.Kind.IsGap() || CanAverage(standing, sample)))
        {
            Average(variable, sample);
            return;
        }

        duplicates++;
        if (firstConflict is null && sample.Kind.IsNumber() && sample.Value != standing.Value)
        {
            firstConflict =
                Invariant($"Some differ, as '{variables[variable]}' does in {row.Origin.Unit}s ")
                + Invariant($"{standing.Line} and {sample.Line}. ")
                + $"If another column tells them apart, add it to {Setting.Pivot}. "
                + $"Otherwise {Setting.AverageRepeats} takes their mean.";
        }
    }

    /// <summary>Units, and commas that may be thousands marks, are settled only after the pivot.</summary>
    private static bool CanAverage(in Reading one, in Reading other) =>
        one.Kind.IsNumber()
        && other.Kind.IsNumber()
        && one.Unit == other.Unit
        && (one.Kind == CellKind.MaybeComma) == (other.Kind == CellKind.MaybeComma);

    private void Average(int variable, in Reading sample)
    {
        if (sample.Kind.IsGap())
        {
            return;
        }

        Reading standing = latest[variable]!.Value;
        repeats[variable]++;
        double mean = standing.Value + ((sample.Value - standing.Value) / (repeats[variable] + 1));
        latest[variable] = standing with { Value = mean };
    }

    private void Open(in Reading sample)
    {
        first = sample;
        filled = 0;
        isSent = false;
        step = IsTimed ? Cadence.Step : 1;
        Array.Clear(isInRow);
    }

    private void Send()
    {
        if (first is not { } start || isSent)
        {
            return;
        }

        isSent = true;
        row.Reset(start.Line, variables.Length + 1);
        row.Set(0, CellKind.Text, start.Stamp);
        Array.Fill(row.CellNumbers!, start.Line);
        for (int j = 0; j < variables.Length; j++)
        {
            if (isInRow[j])
            {
                Place(j + 1, latest[j]!.Value);
            }
            else if (IsStillCurrent(j, start.Ticks))
            {
                carried.Add(j);
                Place(j + 1, latest[j]!.Value);
            }
        }

        receiver.Add(row);
    }

    private bool IsStillCurrent(int variable, long ticks)
    {
        long? interval = IsTimed ? Cadence.IntervalIfSlow(variable, step) : null;
        return latest[variable] is { } last && Math.Abs(ticks - last.Ticks) < interval - (step / 2);
    }

    private void Place(int column, in Reading sample)
    {
        sample.CopyTo(row, column);
        row.CellNumbers![column] = sample.Line;
    }
}
