using CsCheck;
using Slpg.Monitoring.Incidents;
using Slpg.Monitoring.Watching;
using Slpg.Storage.Formats;
using static Slpg.Tests.MadeUpServer;

namespace Slpg.Tests;

/// <summary>A monitor under the ways in which logs are fed, and in which they go wrong.</summary>
public class MonitorStreamTests
{
    private const int Trained = 14;

    [Fact]
    public void Whole_in_pieces_reread_rotated_or_through_a_file_gives_the_same()
    {
        MadeUpServer server = Troubled();
        CounterMonitor trained = server.Train(Trained);
        List<(RowTime Time, double[] Values)> rows = server.Rows[Day(Trained)..];
        CounterMonitor whole = trained.Copy();
        string[] expected = Describe(Watch(whole, rows));
        Assert.Equal(rows.Count, expected.Length);

        Gen<(int End, int Overlap, bool Saves)> piece = Gen.Select(Gen.Int[0, rows.Count], Gen.Int[0, 600], Gen.Bool);
        ForAll(piece.Array[1, 8], 25, pieces =>
        {
            CounterMonitor monitor = trained.Copy();
            var found = new List<Findings>();
            int start = Day(Trained);
            foreach ((int end, int overlap, bool saves) in pieces.Append((rows.Count, 0, true)).Order())
            {
                int from = overlap % 2 == 0 ? start : start - overlap;
                start = Day(Trained) + end;
                found.AddRange(Watch(monitor, server.Rows[from..start]));
                monitor = saves ? ThroughFile(monitor) : monitor;
            }

            Assert.Equal(expected, Describe([.. found]));
            Assert.Equal(whole.State, monitor.State);
        });
    }

    [Fact]
    public void A_log_that_is_longer_than_the_memory_of_rows_can_be_reread()
    {
        var server = new MadeUpServer(days: 100);
        CounterMonitor monitor = server.Train(Trained);
        Watch(monitor, server.Rows[..Day(80)]);
        int size = monitor.Save().Length;

        Assert.Equal(Day(20), Watch(monitor, [.. server.Rows, .. server.Rows]).Length);
        Assert.InRange(monitor.Save().Length, 0.9 * size, 1.1 * size);
    }

    [Fact]
    public void A_gap_raises_nothing_but_a_notice_and_closes_an_open_incident()
    {
        var server = new MadeUpServer(days: 20);
        server.Change(Queue, Day(15)..Day(15.1), _ => 30);
        server.Rows.RemoveRange(Day(15.05), Day(2.4));

        Findings[] found = server.WatchAfter(Trained);

        Assert.Equal(IncidentStatus.NoData, Assert.Single(Closed(found)).Status);
        Assert.Contains("no rows for the 2.4 days before", Assert.Single(Told(found)));
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(1)]
    public void A_clock_that_changes_by_an_hour_loses_no_row(int hours)
    {
        var server = new MadeUpServer(days: 20);
        ShiftClock(server, Day(15.1), TimeSpan.FromHours(hours));

        Findings[] found = server.WatchAfter(Trained);

        Assert.Equal(Day(6), found.Length);
        Assert.InRange(Closed(found).Length, 0, 1);
        Assert.Equal(hours < 0, Told(found).Any(notice => notice.Contains("clock went back")));
    }

    [Theory]
    [InlineData(2099)]
    [InlineData(2099, 2120)]
    [InlineData(2120, 2099)]
    [InlineData(2030, 2120, 2099, 2121)]
    public void Rows_from_the_far_future_do_not_blind_it(params int[] years)
    {
        var server = new MadeUpServer(days: 17);
        for (int k = 0; k < years.Length; k++)
        {
            server.Rows[Day(15) + k] = (new RowTime(new DateTime(years[k], 1, 1)), server.Rows[Day(15) + k].Values);
        }

        CounterMonitor monitor = server.Train(Trained);

        Assert.Equal(Day(3), Watch(monitor, server.Rows).Length);
        Assert.Empty(Watch(monitor, server.Rows));
        Assert.False(monitor.HasOpenIncident);
    }

    [Fact]
    public void A_counter_that_vanishes_is_told_once_and_the_rest_are_still_watched()
    {
        var server = new MadeUpServer(days: 20);
        server.Change(0, Day(15)..Day(18), _ => double.NaN);
        server.Change(Queue, Day(16)..Day(16.03), _ => 30);

        Findings[] found = server.WatchAfter(Trained);

        Assert.Contains("stopped giving values for 'cpu'", Assert.Single(Told(found)));
        Assert.Equal(Queue, Assert.Single(Closed(found)).Contributors[0].Counter);
    }

    [Fact]
    public void A_counter_that_was_blank_in_training_is_learned_and_then_watched()
    {
        var server = new MadeUpServer(days: 22);
        server.Change(1, ..Day(15.3), _ => double.NaN);
        server.Change(1, Day(21)..Day(21.03), _ => 1e5);

        Incident incident = Assert.Single(Closed(server.WatchAfter(Trained)), each =>
            each.Contributors[0].Counter == 1
        );

        Assert.Equal(TimeOf(Day(21)), incident.Start.Clock);
    }

    [Fact]
    public void No_value_however_wild_spoils_the_scores_or_holds_it_in_alarm()
    {
        var server = new MadeUpServer(days: 20);
        server.Change(0, Day(15)..(Day(15) + 2), _ => double.MaxValue);
        server.Change(Errors, Day(15)..(Day(15) + 1), _ => -1e300);
        server.Change(Queue, Day(19)..Day(19.03), _ => 30);
        Array.Fill(server.Rows[Day(14.5)].Values, double.NaN);

        Findings[] found = server.WatchAfter(Trained);

        Assert.Null(found[Day(0.5)].Score);
        Assert.Equal(found.Length - 1, found.Count(row => row.Score is >= 0 and < 1000));
        Assert.DoesNotContain(found[Day(2)..Day(5)], row => row.IsAlarm);
        Assert.Contains(found[Day(5)..], row => row.IsAlarm);
    }

    [Fact]
    public void A_log_with_no_new_rows_is_reported()
    {
        var server = new MadeUpServer(days: 2);
        var run = new WatchRun(server.Train(2));
        server.Rows.ForEach(row => run.Add(row.Time, row.Values));

        Assert.Contains("stopped growing", Assert.Single(run.Summary()));
    }

    /// <summary>With a fault, a lasting change, a gap, a vanished counter and the end of summer time.</summary>
    private static MadeUpServer Troubled()
    {
        var server = new MadeUpServer(days: 18);
        server.Change(0, Day(14.5)..Day(14.6), _ => 99);
        server.Change(Errors, Day(16).., _ => 3);
        server.Change(5, Day(15)..Day(15.5), _ => double.NaN);
        ShiftClock(server, Day(15.1), TimeSpan.FromHours(-1));
        server.Rows.RemoveRange(Day(17), 40);
        return server;
    }

    private static void ShiftClock(MadeUpServer server, int from, TimeSpan shift)
    {
        for (int row = from; row < server.Rows.Count; row++)
        {
            server.Rows[row] = (new RowTime(server.Rows[row].Time.Clock + shift), server.Rows[row].Values);
        }
    }

    private static CounterMonitor ThroughFile(CounterMonitor monitor)
    {
        using var file = new MemoryStream();
        JsonFormat.Monitor.Write(file, monitor);
        return JsonFormat.Monitor.Read(file, "the file");
    }

    private static string[] Describe(Findings[] found)
    {
        static IEnumerable<string> Incidents(Findings row) =>
            row.Incidents.Select(each => $"{each} {string.Concat<Contributor>(each.Contributors)}");

        return Array.ConvertAll(found, row =>
            $"{row.Time} {row.Score:R} {row.Limit:R} {string.Concat([.. Incidents(row), .. row.Notices])}"
        );
    }
}
