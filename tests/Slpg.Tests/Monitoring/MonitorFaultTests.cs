using CsCheck;
using Slpg.Monitoring.Incidents;
using Slpg.Monitoring.Setup;
using Slpg.Monitoring.State;
using Slpg.Monitoring.Training;
using Slpg.Monitoring.Watching;
using static Slpg.Tests.MadeUpServer;

namespace Slpg.Tests;

/// <summary>
/// What a pager needs of a monitor at its defaults. Day 0 is a Monday, and four weeks are for training.
/// </summary>
public class MonitorFaultTests
{
    private const int Trained = 28;
    private const int Hour = RowsPerDay / 24;
    private const int Hits = 1;
    private const int Reads = 5;

    private readonly MadeUpServer server = Calm(days: Trained + 21);

    [Theory]
    [InlineData(3)]
    [InlineData(50)]
    public void A_budget_is_not_spent_on_a_healthy_server(double budget) =>
        Assert.Empty(Reported(Watched(new MonitorOptions { IncidentsPerWeek = budget })));

    [Theory]
    [InlineData(1, 2)]
    [InlineData(1, 20)]
    [InlineData(1, 30)]
    [InlineData(12, 30)]
    [InlineData(1, 25, 29, 31)]
    public void No_disaster_hides_the_faults_that_follow(int hours, params int[] days)
    {
        Array.ForEach(days, day => server.Change(Queue, During(day + 0.3, hours), value => 1e4 * value));
        int[] later = [33, 38, 43, 48];
        Array.ForEach(later, day => server.Change(Queue, During(day + 0.5, 1), value => 4 * value));

        DateTime[] starts = [.. Closed(Watched()).Select(incident => incident.Start.Clock)];

        Assert.Equal(later.Select(day => TimeOf(Day(day + 0.5))), starts[^later.Length..]);
    }

    [Fact]
    public void Any_one_day_leaves_the_scores_of_later_weeks_near_what_they_were()
    {
        server.Change(0, During(44.5, 1), value => value + 40);
        Findings[] undisturbed = Watched();
        int fault = Day(44.5 - Trained);
        Gen<(int Day, int Counter, double Factor)> disasters = Gen.Select(
            Gen.Int[3, 40],
            Gen.Int[0, Reads],
            Gen.Double[-1e6, 1e6]
        );

        ForAll(disasters, 12, disaster =>
        {
            MadeUpServer struck = Calm(days: Trained + 21);
            struck.Change(0, During(44.5, 1), value => value + 40);
            struck.Change(disaster.Counter, During(disaster.Day, 24), value => disaster.Factor * value);
            Findings found = Watch(Train(struck.Rows[..Day(Trained)]), struck.Rows)[fault + 1];

            Assert.True(found.IsAlarm);
            Assert.InRange(found.Score.Value / undisturbed[fault + 1].Score.Value, 0.8, 1.25);
        });
    }

    [Fact]
    public void Weekends_and_a_weekly_backup_are_quiet_and_a_weekday_like_a_weekend_is_not()
    {
        for (int week = 0; week < 7; week++)
        {
            server.Change(Hits, During((7 * week) + 5, 48), value => 0.1 * value);
            server.Change(Reads, During((7 * week) + 6.125, 1), value => value + 4000);
        }

        server.Change(Hits, During(36.25, 4), value => 0.1 * value);

        Incident incident = Assert.Single(Closed(Watched()));
        Assert.Equal((TimeOf(Day(36.25)), Hits), (incident.Start.Clock, incident.Contributors[0].Counter));
    }

    [Theory]
    [InlineData(5)]
    [InlineData(-5)]
    public void Steady_growth_is_not_taken_for_a_weekly_rhythm(double perDay)
    {
        double grown = 0;
        server.Change(Queue, .., value => value + (grown += perDay / RowsPerDay));

        Assert.Empty(Reported(Watch(Train(server.Rows[..Day(12)]), server.Rows)));
    }

    [Fact]
    public void A_daily_job_that_does_not_run_is_an_incident()
    {
        foreach (int day in Enumerable.Range(0, Trained + 21).Except([40]))
        {
            server.Change(Reads, Day(day + 0.125)..(Day(day + 0.125) + 2), value => value + 2000);
        }

        Incident incident = Assert.Single(Closed(Watched()));
        Assert.Equal(TimeOf(Day(40.125)), incident.Start.Clock);
        Assert.Equal(2300, incident.Contributors[0].Expected, tolerance: 150);
    }

    [Fact]
    public void A_stuck_sensor_is_an_incident_until_it_moves()
    {
        server.Change(Queue, During(35, 30), _ => 5.01);
        CounterMonitor monitor = Train(server.Rows[..Day(Trained)]);

        Incident incident = Assert.Single(Closed(Watch(monitor, server.Rows)));

        Assert.Equal("queue stuck at 5.01 (expected to move)", Notices.Summary(incident, monitor.Watcher.Counters));
        Assert.Equal((IncidentStatus.Recovered, TimeOf(Day(36.25) - 1)), (incident.Status, incident.End.Clock));
    }

    [Theory]
    [InlineData(4, 0.5)]
    [InlineData(12, 0.5)]
    [InlineData(48, 0)]
    [InlineData(48, 0.02)]
    [InlineData(30, 3)]
    public void An_incident_lasts_as_long_as_its_fault_and_the_recovery_is_not_another(int hours, double factor)
    {
        server.Change(Hits, During(35.25, hours), value => factor * value);

        Incident[] reports = Reported(Watched());

        Assert.Equal([IncidentEvent.Opened, IncidentEvent.Closed], reports.Select(report => report.Event));
        Assert.Equal(IncidentStatus.Recovered, reports[1].Status);
        Assert.Equal(TimeOf(Day(35.25) + (hours * Hour) - 1), reports[1].End.Clock, TimeSpan.FromMinutes(20));
    }

    [Fact]
    public void A_second_fault_in_an_open_incident_is_reported()
    {
        server.Change(Hits, During(35.25, 10), value => 0.1 * value);
        server.Change(Queue, During(35.375, 2), value => value + 12);

        Incident[] reports = Reported(Watched());

        Assert.Equal(
            [IncidentEvent.Opened, IncidentEvent.Changed, IncidentEvent.Closed],
            reports.Select(each => each.Event)
        );
        Assert.Equal([Hits, Queue], reports[..2].Select(report => report.Contributors[0].Counter));
        Assert.All(reports, report => Assert.Equal(1, report.Id));
    }

    [Fact]
    public void One_counter_among_hundreds_is_enough()
    {
        var random = new Random(1);
        string[] names = [.. Enumerable.Range(0, 500).Select(j => $"c{j}")];
        var roster = Roster.Of(names);
        var trainer = new MonitorTrainer(new MonitorOptions { Sparsity = Each(2) });
        double[] Row() =>
            Array.ConvertAll(names, _ => Math.Exp(0.3 * MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1)));
        for (int row = 0; row < Day(8); row++)
        {
            trainer.Add(new RowTime(TimeOf(row)), Row(), roster);
        }

        double[] odd = Row();
        odd[77] = 8;

        Assert.Equal(77, new WatchRun(trainer.Finish()).Add(new RowTime(TimeOf(Day(8))), odd).Blamed[0]);
    }

    [Fact]
    public void Whatever_is_named_was_odd_and_was_expected_at_a_possible_value()
    {
        Gen<(int Counter, int Start, int Hours, double Factor)> faults = Gen.Select(
            Gen.Int[0, Faults],
            Gen.Int[Day(14), Day(17)],
            Gen.Int[1, 40],
            Gen.Int[0, 3].Select(k => new[] { 0, 0.3, 3, 100 }[k])
        );

        ForAll(faults.Array[1, 6], 30, several =>
        {
            var troubled = new MadeUpServer(days: 20);
            foreach ((int counter, int start, int hours, double factor) in several)
            {
                troubled.Change(counter, start..(start + (hours * Hour)), value => factor * value);
            }

            Incident[] reports = Reported(Watch(Train(troubled.Rows[..Day(14)]), troubled.Rows));

            Assert.All(reports.SelectMany(report => report.Contributors), named =>
            {
                Assert.True(named.IsStuck || named.Strayed > 0.99, $"{named}");
                Assert.True(named.Expected >= -1e-4 * named.Value, $"{named}");
            });
        });
    }

    [Theory]
    [InlineData("UTC", true)]
    [InlineData("Z", true)]
    [InlineData("local", true)]
    [InlineData("local", false)]
    [InlineData("local with offset", false)]
    public void Summer_time_raises_nothing(string written, bool givesZone)
    {
        // The load keeps Berlin's clock, which goes forward on day 27.
        TimeZoneInfo berlin = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");
        for (int day = 0; day < Trained + 21; day++)
        {
            server.Change(Reads, During(day + 0.5, 1), value => value + 2000);
        }

        server.Rows.RemoveAll(row => berlin.IsInvalidTime(row.Time.Clock));
        RowTime InLog(DateTime local) =>
            written switch
            {
                "UTC" => new(local - berlin.GetUtcOffset(local)),
                "Z" => new(local - berlin.GetUtcOffset(local), TimeSpan.Zero),
                "local" => new(local),
                _ => new(local, berlin.GetUtcOffset(local)),
            };
        List<(RowTime Time, double[] Values)> rows = server.Rows.ConvertAll(row => (InLog(row.Time.Clock), row.Values));
        CounterMonitor monitor = Train(rows[..Day(21)], new MonitorOptions { Zone = givesZone ? berlin : null });

        Assert.Empty(Reported(Watch(monitor.Copy(), rows)));
    }

    [Fact]
    public void The_same_instants_score_alike_whatever_their_offset_and_are_known_again()
    {
        List<(RowTime Time, double[] Values)> At(double hours) =>
            server.Rows.ConvertAll(row =>
                (new RowTime(row.Time.Clock.AddHours(hours), TimeSpan.FromHours(hours)), row.Values)
            );
        CounterMonitor monitor = Train(At(0)[..Day(Trained)]);
        double?[] expected = [.. Watch(monitor.Copy(), At(0)).Select(row => row.Score)];

        Findings[] found = [.. Watch(monitor, At(5.5)[..Day(35)]), .. Watch(monitor, At(-7)[Day(34.5)..])];

        Assert.Equal(expected, found.Select(row => row.Score));
    }

    [Fact]
    public void A_section_that_is_absent_warms_up_and_one_that_is_unknown_is_passed_over()
    {
        server.Change(Queue, During(40.5, 1), value => 4 * value);
        CounterMonitor trained = Train(server.Rows[..Day(Trained)]);
        Section[] sections = trained.Sections();
        var unknown = new Section("Future", 7, state => state.Copy(1.5));

        Assert.All(sections[3..], absent =>
        {
            byte[] state = SavedState.Save(Names.Length, [unknown, .. sections.Except([absent])]);
            Findings[] found = Watch(CounterMonitor.Load(trained.Model, 3, state), server.Rows);
            Assert.Contains(Closed(found), incident => incident.Start.Clock == TimeOf(Day(40.5)));
        });
        byte[] newer = SavedState.Save(Names.Length, [.. sections.Select(each => each with { Version = 99 })]);
        Refused("NewerFile", () => CounterMonitor.Load(trained.Model, 3, newer));
    }

    private static Range During(double day, int hours) => Day(day)..(Day(day) + (hours * Hour));

    private Findings[] Watched(MonitorOptions options = null) =>
        Watch(Train(server.Rows[..Day(Trained)], options), server.Rows);
}
