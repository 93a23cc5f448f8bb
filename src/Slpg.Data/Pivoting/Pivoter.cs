using Slpg.Data.Cells;
using Slpg.Data.Layouts;
using Slpg.Models;

namespace Slpg.Data.Pivoting;

/// <summary>
/// Turns a long table into a wide one. Samples are held until the series are known, and then sorted by time. If they
/// have come in order of time up to then, the rest stream through.
/// </summary>
internal sealed class Pivoter : IRowReceiver
{
    private const int ReadingsBetweenChecks = 1 << 16;
    private const int Unwanted = -1;

    /// <summary>What a series costs on its way to being a variable, in doubles: its names and their indexes.</summary>
    private const int SeriesFootprint = 150;

    private readonly IGridSink sink;
    private readonly IWideSink target;
    private readonly LongShape shape;
    private readonly Origin origin;
    private readonly SampleReader reader;
    private readonly SeriesNames names;
    private readonly StreamingRule streaming;
    private List<Reading> held = [];

    // Set when the columns are settled. For each series and value column in turn, its variable.
    private readonly List<int> variableOf = [];
    private Dictionary<string, int> wanted = [];
    private int[] tags = [];
    private RowAssembler? rows;

    public Pivoter(IGridSink sink, IWideSink target, LongShape shape, Origin origin)
    {
        this.sink = sink;
        this.target = target;
        this.shape = shape;
        this.origin = origin;
        reader = new SampleReader(sink, shape);
        names = new SeriesNames(shape, reader.TagsOfSeries);
        streaming = new StreamingRule(sink.Options, target, shape, reader, names);
    }

    private int SeriesCount => reader.TagsOfSeries.Count;

    private int Slots => shape.ValueColumns.Length;

    public void Add(RawRow row)
    {
        row.RequireAtMost(shape.Columns.Length);
        int seriesBefore = SeriesCount;
        if (reader.Locate(row) is not { } located)
        {
            return;
        }

        bool isNewSeries = SeriesCount > seriesBefore;
        if (rows is not null && isNewSeries)
        {
            AdmitLateSeries(row);
        }

        for (int slot = 0; slot < Slots; slot++)
        {
            Take(reader.Fill(located, row, slot));
        }

        if (rows is null && streaming.Allows(held.Count, isNewSeries))
        {
            Settle(isAtEnd: false);
        }
    }

    public void Finish()
    {
        if (rows is null && shape.IsTentative && SeriesCount == 1)
        {
            PassOnAsTheyAre();
            return;
        }

        if (rows is null && held.Count > 0)
        {
            Settle(isAtEnd: true);
        }

        rows?.Finish(sink);
    }

    private void Take(in Reading reading)
    {
        if (rows is null)
        {
            Hold(reading);
            return;
        }

        int variable = VariableOf(reading);
        if (variable != Unwanted)
        {
            rows.Cadence.Observe(variable, reading.Ticks);
            rows.Add(variable, reading);
        }
    }

    private int VariableOf(in Reading reading) => variableOf[(reading.Series * Slots) + reading.Slot];

    private void Hold(in Reading reading)
    {
        held.Add(reading);
        if (held.Count % ReadingsBetweenChecks == 0)
        {
            MemoryBudget.Require(
                ((double)held.Count * Reading.Footprint) + ((double)SeriesCount * Slots * SeriesFootprint),
                Invariant($"Pivoting over {held.Count:N0} samples of {SeriesCount:N0} series in {origin.Source}"),
                "Keep fewer series, or sort it by time and give it straight to a fit, which then streams it."
            );
        }
    }

    /// <summary>Fixes the columns, and sends on what is held.</summary>
    private void Settle(bool isAtEnd)
    {
        // Samples that stream keep the order in which they come, so they need no certainty about their dates.
        if (isAtEnd)
        {
            reader.Correct(held);
        }

        List<Reading> sorted = [.. held.OrderBy(reading => reading.Ticks)];
        tags = names.Choose(sorted, sink.Options.Required, origin);
        string[] variables = names.Variables(tags);
        if (!isAtEnd && sink.Options is { Policy.ColumnsComeAndGo: true, Required: { } required })
        {
            // The counters that a log lacks for now keep their columns.
            variables = [.. variables, .. required.Except(CounterPaths.Align(variables, required), Names.Comparer)];
        }

        double cells = (double)variables.Length * FewestRows(sorted);
        ReadLimits.RequireFilled(origin.Source, variables.Length, sorted.Count, cells);
        MapSeries(variables);

        IRowReceiver receiver = target.Open([shape.RowName, .. variables], shape.AsChoice(tags));
        bool averages = sink.Options.AverageRepeats;
        rows = new RowAssembler(receiver, origin, variables)
        {
            IsTimed = shape.IsTimed,
            Averages = averages,
            CompleteAt = target.IsUrgent && !averages ? wanted.Count : null,
        };
        Announce(variables);

        List<Reading> samples = (isAtEnd ? sorted : held).FindAll(reading => VariableOf(reading) != Unwanted);
        held = [];
        reader.Stream(tags);
        foreach (Reading sample in samples)
        {
            rows.Cadence.Observe(VariableOf(sample), sample.Ticks);
        }

        foreach (Reading sample in samples)
        {
            Session.ThrowIfCancelled();
            rows.Add(VariableOf(sample), sample);
        }
    }

    /// <summary>Samples with times that differ may share a row, as they do if each series comes again.</summary>
    private double FewestRows(List<Reading> sorted)
    {
        bool seriesComeAgain = shape.IsTimed && sorted.Count > SeriesCount * Slots;
        return seriesComeAgain
            ? sorted.GroupBy(sample => (sample.Series, sample.Slot)).Max(series => series.Count())
            : sorted.DistinctBy(sample => sample.Ticks).Count();
    }

    private void MapSeries(string[] variables)
    {
        string[] asModelHasThem = CounterPaths.Align(variables, sink.Options.Required ?? []);
        IEnumerable<int> kept = Enumerable.Range(0, variables.Length).Where(j => target.Wants(asModelHasThem[j]));
        wanted = kept.ToDictionary(j => variables[j], Names.Comparer);
        foreach (string[] cells in reader.TagsOfSeries)
        {
            for (int slot = 0; slot < Slots; slot++)
            {
                variableOf.Add(wanted.GetValueOrDefault(names.Name(cells, tags, slot), Unwanted));
            }
        }
    }

    private void Announce(string[] variables)
    {
        string[] choice = shape.AsChoice(tags);
        string result =
            $"{origin.Source} is a long table, and was pivoted to a row for each '{shape.RowName}' "
            + $"and {Wording.Count(variables.Length, "variable")}, named by {Wording.List(choice[..^1])}";
        sink.Describe($"Pivot: {result}");
        if (shape.ChosenTags > 0 || sink.Options.Required is not null || origin.IsKnownShape)
        {
            return;
        }

        sink.Warn(
            $"{result}, with the values of '{choice[^1]}'. Confirm or change that with {Setting.Pivot} "
                + $"{Wording.AsArgument(choice)}, or read it as it is with {Setting.Pivot} {ReadOptions.NoPivot}."
        );
    }

    /// <summary>A series that starts after the columns were settled has one only if it was kept for it.</summary>
    private void AdmitLateSeries(RawRow row)
    {
        for (int slot = 0; slot < Slots; slot++)
        {
            string name = names.Name(reader.TagsOfSeries[^1], tags, slot);
            variableOf.Add(wanted.GetValueOrDefault(name, Unwanted));
            if (!target.Wants(name))
            {
                continue;
            }

            if (reader.Clock.IsAmongEarlier)
            {
                throw new SlpgException(
                    "NotInTimeOrder",
                    $"'{name}' starts in {row.Place} and goes back in time, after so many samples in order that their "
                        + $"rows were passed on. Sort the table by time, or read it with {Operation.ImportData}, "
                        + "which holds it whole, and pipe the result."
                );
            }

            if (variableOf[^1] == Unwanted)
            {
                sink.LeaveOutColumn(name, $"starts in {row.Place}, after the columns were settled");
            }
        }
    }

    /// <summary>No second series came, so the table was an ordinary one with a single variable.</summary>
    private void PassOnAsTheyAre()
    {
        foreach (int column in shape.TagColumns)
        {
            sink.LeaveOutColumn(shape.Columns[column], "text");
        }

        string[] columns = [shape.RowName, shape.Columns[shape.ValueColumns[0]]];
        IRowReceiver receiver = target.Open(columns, pivot: null);
        var row = new RawRow(origin);
        foreach (Reading sample in held)
        {
            Session.ThrowIfCancelled();
            row.Reset(sample.Line, columns.Length);
            row.Set(0, CellKind.Text, sample.Stamp);
            sample.CopyTo(row, 1);
            receiver.Add(row);
        }

        receiver.Finish();
    }
}
