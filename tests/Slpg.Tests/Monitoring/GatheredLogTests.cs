using System.Text;
using CsCheck;
using MathNet.Numerics.Distributions;
using Slpg.Data;
using Slpg.Data.Sources;
using Slpg.Monitoring.Incidents;
using Slpg.Monitoring.Logs;
using Slpg.Monitoring.Setup;
using Slpg.Monitoring.Training;
using Slpg.Monitoring.Watching;
using static Slpg.Tests.MadeUpServer;

namespace Slpg.Tests;

/// <summary>Monitors of a fleet and of a log of events. Each is trained on the first eight of twelve days.</summary>
public class GatheredLogTests
{
    private const int Trained = 8;
    private const int Days = 12;
    private const int Hosts = 12;

    [Fact]
    public void A_healthy_fleet_raises_nothing_in_whatever_order_its_rows_come()
    {
        Log log = Fleet((_, _) => 1);
        CounterMonitor monitor = log.Train();
        Findings[] byTime = log.Watch(monitor.Copy());

        Findings[] byHost = (log with { Lines = [.. log.Lines.OrderBy(line => line.Text.Split(',')[1])] }).Watch(
            monitor
        );

        Assert.Equal(Day(Days - Trained), byTime.Length);
        Assert.Equal(byTime.Select(row => row.Score), byHost.Select(row => row.Score));
        Assert.Empty(Reported(byTime));
        Assert.Empty(Told(byTime));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(12)]
    public void A_surge_in_all_is_one_incident(int rowsToRise)
    {
        Incident incident = Assert.Single(
            Raised(Fleet((_, row) => IsFault(row) ? 1 + Math.Min(1, (row + 1.0 - Day(10)) / rowsToRise) : 1))
        );

        Assert.Equal(Hosts, incident.Group.Length);
    }

    [Fact]
    public void A_member_that_lags_a_surge_has_an_incident_of_its_own()
    {
        Incident[] incidents = Raised(Fleet((host, row) => IsFault(row) && host != 3 ? 2 : 1));

        Assert.Equal(
            [
                [3],
                [.. Enumerable.Range(0, Hosts).Except([3])],
            ],
            incidents.Select(each => each.Group).OrderBy(group => group.Length)
        );
    }

    [Fact]
    public void Faults_of_two_members_are_two_incidents_that_each_end_with_their_own()
    {
        bool IsDown(int host, int row) => (host == 2 && row >= Day(9) && row < Day(11)) || (host == 7 && IsFault(row));

        Incident[] incidents = Raised(Fleet((host, row) => IsDown(host, row) ? 0.2 : 1));

        Assert.Equal(
            [(7, TimeOf(Day(10.25) - 1)), (2, TimeOf(Day(11) - 1))],
            incidents.Select(each => (each.Group.Single(), each.End.Clock))
        );
    }

    [Fact]
    public void Members_may_fall_silent_leave_and_join()
    {
        bool IsAbsent(int host, int row) =>
            (host == 4 && IsFault(row)) || (host == 5 && row >= Day(8.5)) || (host == 11 && row < Day(9));
        Log log = Fleet(
            (host, row) =>
                IsAbsent(host, row) ? double.NaN
                : host == 11 && row == Day(11.5) ? 4
                : 1
        );
        CounterMonitor monitor = log.Train();

        Findings[] found = log.Watch(monitor);

        (string, IncidentStatus, DateTime)[] expected =
        [
            ("h05", IncidentStatus.NewNormal, TimeOf(Day(8.5))),
            ("h04", IncidentStatus.Recovered, TimeOf(Day(10))),
            ("h11", IncidentStatus.Recovered, TimeOf(Day(11.5))),
        ];
        Assert.Equal(
            expected,
            monitor
                .Copy()
                .RecentIncidents.Select(each => (monitor.Members[each.Group.Single()], each.Status, each.Start.Clock))
        );
        Assert.Contains("joined by 'h11'", Assert.Single(Told(found)));
    }

    [Fact]
    public void Training_names_a_member_that_is_always_odd()
    {
        Assert.Contains("hits on h06 is", Fleet((host, _) => host == 6 ? 5 : 1).Train().Warnings[^1]);
        Assert.DoesNotContain(Fleet((_, _) => 1).Train().Warnings, warning => warning.Contains("peers"));
    }

    [Fact]
    public void A_new_kind_of_event_and_a_silent_hour_are_incidents()
    {
        Log log = Events();
        CounterMonitor monitor = log.Train();

        Findings[] found = log.Watch(monitor);

        Assert.Equal(["events", "status 200", "status 404", "status 503"], monitor.Variables);
        Assert.Equal([TimeOf(Day(9.5)), TimeOf(Day(11))], Closed(found).Select(incident => incident.Start.Clock));
        Assert.Matches(@"^events 0 \(expected \d\d", Notices.Summary(Closed(found)[0], monitor.Watcher.Counters));
        Assert.Equal("status 503 1 (expected 0)", Notices.Summary(Closed(found)[1], monitor.Watcher.Counters));
        Assert.Empty(Told(found));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_log_in_pieces_or_read_again_as_it_grows_gives_the_same(bool isFleet)
    {
        Log log = isFleet ? Fleet((host, row) => host == 1 && IsFault(row) ? 3 : 1) : Events();
        CounterMonitor trained = log.Train();
        int first = log.Lines.FindIndex(line => line.Row >= Day(Trained));
        double?[] expected = [.. log.Watch(trained.Copy()).Select(row => row.Score)];

        ForAll(Gen.Select(Gen.Int[first, log.Lines.Count].Array[1, 4], Gen.Bool), 8, cuts =>
        {
            CounterMonitor monitor = trained.Copy();
            List<double?> scores = [];
            int start = first;
            foreach (int end in cuts.Item1.Append(log.Lines.Count).Order())
            {
                scores.AddRange(
                    (log with { Lines = log.Lines[(cuts.Item2 ? first - 200 : start)..end] })
                        .Watch(monitor)
                        .Select(row => row.Score)
                );
                monitor = monitor.Copy();
                start = end;
            }

            Assert.Equal(expected, scores);
        });
    }

    [Fact]
    public void A_burst_of_a_rare_kind_is_an_incident_and_so_is_a_new_kind_that_comes_again()
    {
        Log log = Events(
            (row, draw) =>
                (int)row switch
                {
                    int whole when whole / 6 == Day(9) / 6 && draw < 0.4 => 500,
                    _ when row >= Day(10) && row % RowsPerDay is >= 30 and < 36 && draw < 0.3 => 503,
                    _ => draw < 0.02 ? 500 : 200,
                }
        );

        IEnumerable<DateTime> starts = Raised(log).Select(incident => incident.Start.Clock);

        Assert.Equal(new[] { Day(9), Day(9.5), Day(10) + 30, Day(11) + 30 }.Select(TimeOf), starts);
    }

    [Fact]
    public void An_event_that_is_dated_a_day_ahead_is_left_out()
    {
        Log log = Events();
        Log early = log with { Lines = log.Lines.FindAll(line => line.Row < Day(8.5)) };
        early.Lines.Insert(early.Lines.Count - 50, (Day(8.4), $"{TimeOf(Day(9.4)):O},/index,200"));
        CounterMonitor monitor = log.Train();

        Assert.Empty(Reported(early.Watch(monitor)));
        Assert.Equal(TimeOf(Day(8.5) - 2), monitor.LastTime);
    }

    [Fact]
    public void A_member_whose_rows_come_late_is_waited_for_after_the_first_time()
    {
        Log log = Fleet((_, _) => 1);
        CounterMonitor monitor = log.Train();

        foreach (int now in Enumerable.Range(1, 8).Select(hour => Day(Trained) + (6 * hour)))
        {
            bool HasCome((int Row, string Text) line) =>
                line.Row > Day(7.9) && line.Row < now - (line.Text.Contains("h03") ? 4 : 0);
            (log with { Lines = log.Lines.FindAll(HasCome) }).Watch(monitor);
        }

        Assert.False(Assert.Single(monitor.RecentIncidents).IsOpen);
        Assert.Equal(TimeOf(Day(Trained) + 43), monitor.LastTime);
    }

    private static bool IsFault(int row) => row >= Day(10) && row < Day(10.25);

    private static Incident[] Raised(Log log) => Closed(log.Watch(log.Train()));

    /// <summary>Hosts of different sizes, each a few seconds late. A factor of NaN is a row that never came.</summary>
    private static Log Fleet(Func<int, int, double> factor)
    {
        var random = new Random(1);
        var log = new Log("Time,host,hits,cpu", new Gathering("host", Counts: false, TimeSpan.Zero), []);
        for (int row = 0; row < Day(Days); row++)
        {
            double load = 500 + (20 * Rhythm(row)) + Normal.Sample(random, 0, 10);
            for (int host = 0; host < Hosts; host++)
            {
                double hits = ((1 + (0.05 * host)) * load * factor(host, row)) + Normal.Sample(random, 0, 10);
                double cpu = (0.05 * hits) + Normal.Sample(random, 0, 1);
                if (!double.IsNaN(hits))
                {
                    log.Lines.Add(
                        (
                            row,
                            FormattableString.Invariant(
                                $"{TimeOf(row).AddSeconds(host):s},h{host:00},{hits:F1},{cpu:F1}"
                            )
                        )
                    );
                }
            }
        }

        return log;
    }

    /// <summary>Requests at random times, with a silent hour on day 9 and one new status on day 11.</summary>
    private static Log Events(Func<double, double, int> statusAt = null)
    {
        var random = new Random(1);
        var log = new Log("when,path,status", new Gathering("status", Counts: true, TimeSpan.FromMinutes(10)), []);
        for (double row = 0; row < Day(Days); row += Exponential.Sample(random, rate: 40))
        {
            bool isFirstOfDay11 = row >= Day(11) && log.Lines[^1].Row < Day(11);
            double draw = random.NextDouble();
            int status = statusAt?.Invoke(row, draw)
                ?? (
                    isFirstOfDay11 ? 503
                    : draw < 0.1 ? 404
                    : 200
                );
            if (row < Day(9.5) || row >= Day(9.5) + 6)
            {
                log.Lines.Add(((int)row, $"{Start.AddMinutes(10 * row):O},/index,{status}"));
            }
        }

        return log;
    }

    private sealed record Log(string Header, Gathering Gathering, List<(int Row, string Text)> Lines)
    {
        public CounterMonitor Train()
        {
            var table = new TrainingLog(new ReadOptions(), new MonitorOptions { Gathering = Gathering });
            Feed(table, Lines.Where(line => line.Row < Day(Trained)));
            return table.Finish();
        }

        public Findings[] Watch(CounterMonitor monitor)
        {
            var found = new List<Findings>();
            var table = new WatchedLog(new WatchRun(monitor), new ReadOptions(), (_, _, findings) =>
                found.Add(findings)
            );
            Feed(table, Lines);
            table.Finish();
            return [.. found.OfType<Findings>()];
        }

        private void Feed(LogTable table, IEnumerable<(int Row, string Text)> lines)
        {
            string text = $"{Header}\n{string.Concat(lines.Select(line => line.Text + '\n'))}";
            using var file = new MemoryStream(Encoding.UTF8.GetBytes(text));
            DataFile.Read(file, "the log", table);
        }
    }
}
