using Slpg.Monitoring.Incidents;
using Slpg.Monitoring.Setup;
using Slpg.Monitoring.Watching;
using static Slpg.Tests.MadeUpServer;

namespace Slpg.Tests;

/// <summary>What each setting does to a monitor that was trained on three weeks.</summary>
public class MonitorSettingsTests
{
    private const int Trained = 21;
    private const int Users = 3;

    private readonly MadeUpServer server = Calm(days: 42);

    [Theory]
    [InlineData("none", 3)]
    [InlineData("Ignore", 0)]
    [InlineData("OnlyUp", 2)]
    [InlineData("OnlyDown", 1)]
    [InlineData("MinimumChange", 1)]
    public void A_setting_leaves_only_the_faults_that_matter(string setting, int left)
    {
        server.Change(Queue, Day(23)..Day(23.1), value => value + 10);
        server.Change(Queue, Day(27)..Day(27.1), value => value - 10);
        server.Change(Queue, Day(31)..Day(31.1), value => value + 40);
        server.Change(Users, Day(35)..Day(35.1), value => value + 500);
        SettingsChange change = setting switch
        {
            "Ignore" => new() { Ignore = ["queue"] },
            "OnlyUp" => new() { OnlyUp = ["QUEUE"] },
            "OnlyDown" => new() { OnlyDown = ["queue"] },
            "MinimumChange" => new() { MinimumChange = [("queue", 20)] },
            _ => new(),
        };

        Incident[] incidents = Closed(Watch(Adjusted(new() { Settings = change }), server.Rows));

        Assert.Equal(
            [.. Enumerable.Repeat(Queue, left), Users],
            incidents.Select(each => each.Contributors[0].Counter)
        );
    }

    [Fact]
    public void A_new_budget_gives_the_limit_that_training_with_it_does()
    {
        CounterMonitor monitor = Adjusted(new() { IncidentsPerWeek = 10 });

        Assert.Equal(Train(server.Rows[..Day(Trained)], new() { IncidentsPerWeek = 10 }).Limit, monitor.Limit);
        Assert.NotEqual(Adjusted(new()).Limit, monitor.Limit);
    }

    [Fact]
    public void In_maintenance_it_neither_alarms_nor_learns()
    {
        var change = new SettingsChange { Maintenance = [new(TimeOf(Day(23))), new(TimeOf(Day(29)))] };
        double?[] undisturbed = [.. Watch(Adjusted(new() { Settings = change }), server.Rows).Select(row => row.Score)];
        server.Change(Queue, Day(23)..Day(29), value => 100 * value);

        Findings[] found = Watch(Adjusted(new() { Settings = change }), server.Rows);

        Assert.Equal(undisturbed, found.Select(row => row.Score));
        Assert.Equal(Day(6), found.Count(row => row.Score is null));
        Assert.Empty(Reported(found));
        Assert.Empty(Told(found));
    }

    [Fact]
    public void A_counter_that_is_added_is_watched_and_the_others_keep_all_that_they_had()
    {
        var random = new Random(1);
        string[] added = [.. Enumerable.Range(0, 20).Select(k => $"new{k}")];
        CounterMonitor wider = Adjusted(new() { AddCounter = added });
        List<(RowTime Time, double[] Values)> WithAdded(Func<int, double> value) =>
            [.. server.Rows.Select((row, i) => (row.Time, (double[])[.. row.Values, .. added.Select(_ => value(i))]))];
        CounterMonitor narrow = Adjusted(new());
        CounterMonitor blank = wider.Copy();
        Watch(narrow, server.Rows[..Day(30)]);
        Watch(blank, WithAdded(_ => double.NaN)[..Day(30)]);

        // It begins with rows that the monitor has had, which it must know again.
        Findings[] found = Watch(wider, WithAdded(row => random.NextDouble() + (row == Day(30) ? 9 : 0))[Day(20.5)..]);

        Assert.Equal(
            narrow.Watcher.Deviations.Shift.Standardized[..Names.Length],
            blank.Watcher.Deviations.Shift.Standardized[..Names.Length]
        );
        Assert.Equal(Day(21), found.Length);
        Assert.Equal(TimeOf(Day(30)), Assert.Single(Closed(found)).Start.Clock);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(12)]
    public void A_lasting_change_is_unaccepted_until_it_is_accepted(int hoursToCome)
    {
        int row = 0;
        server.Change(Queue, Day(23).., value => value + (6 * Math.Min(1, ++row / (6.0 * hoursToCome))));
        CounterMonitor monitor = Adjusted(new() { IncidentsPerWeek = hoursToCome == 0 ? 3 : 0.01 });

        Assert.Contains("-Accept 1", Assert.Single(Told(Watch(monitor, server.Rows))));
        Assert.Equal([1], monitor.Copy().Unaccepted);
        new Intervention { Accept = [1] }.Apply(monitor);
        Assert.Empty(monitor.Copy().Unaccepted);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Accepting_an_open_incident_or_ignoring_its_counter_closes_it_for_good(bool accepts)
    {
        server.Change(Queue, Day(23).., value => value + 20);
        CounterMonitor monitor = Adjusted(new());
        Watch(monitor, server.Rows[..Day(23.05)]);

        (accepts ? new Intervention { Accept = [1] } : new() { Settings = new() { Ignore = ["queue"] } }).Apply(
            monitor
        );
        Findings[] found = Watch(monitor.Copy(), server.Rows);

        Assert.Equal(IncidentStatus.NewNormal, Assert.Single(monitor.Undelivered).Status);
        Assert.Empty(Reported(found));
        Assert.Empty(Told(found));
    }

    [Fact]
    public void A_counter_that_fills_says_when_it_will_be_full_and_recovers_when_it_is_cleaned()
    {
        int row = 0;
        server.Change(Queue, ..Day(36), value => (0.2 * value) + 25 + (2.0 * row++ / RowsPerDay));
        CounterMonitor monitor = Adjusted(new() { Settings = new() { Ceiling = [("queue", 100)] } });

        Incident[] reports = Array.FindAll(Reported(Watch(monitor, server.Rows)), each => each.Due.HasValue);

        Assert.Equal([IncidentStatus.Open, IncidentStatus.Recovered], reports.Select(report => report.Status));
        Assert.Equal(TimeOf(Day(30)), reports[0].Start.Clock, TimeSpan.FromDays(0.5));
        Assert.Equal(TimeOf(Day(37)), reports[0].Due.Value.Clock, TimeSpan.FromDays(0.5));
        Assert.Equal(TimeOf(Day(36)), reports[1].End.Clock, TimeSpan.FromHours(1));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public void A_sawtooth_that_is_cleaned_in_time_is_no_incident(int days)
    {
        int row = 0;
        server.Change(Queue, .., value => value + 20 + (65.0 * (row++ % Day(days)) / Day(days)));
        CounterMonitor monitor = Adjusted(new() { Settings = new() { Ceiling = [("queue", 100)] } });

        Assert.DoesNotContain(Reported(Watch(monitor, server.Rows)), each => each.Due.HasValue);
    }

    [Fact]
    public void One_step_is_no_trend_towards_a_ceiling()
    {
        server.Change(Queue, .., value => (0.2 * value) + 50);
        server.Change(Queue, Day(25.5).., value => value + 25);
        CounterMonitor monitor = Adjusted(new() { Settings = new() { Ceiling = [("queue", 95)] } });

        Assert.DoesNotContain(Reported(Watch(monitor, server.Rows)), each => each.Due.HasValue);
    }

    [Fact]
    public void A_dip_on_top_of_a_rise_is_no_fall()
    {
        int row = 0;
        server.Change(Queue, Day(23)..Day(23.2), value => value + (row++ % 2 == 0 ? 60 : 40));

        Assert.Empty(Reported(Watch(Adjusted(new() { Settings = new() { OnlyDown = ["queue"] } }), server.Rows)));
    }

    [Fact]
    public void A_setting_that_makes_no_sense_is_refused()
    {
        object With(SettingsChange change) => Adjusted(new() { Settings = change });

        Refused("ColumnNotFound", () => With(new() { Ignore = ["qeue"] }), "-Ignore", "'queue'");
        Refused("InvalidOption", () => With(new() { OnlyUp = ["cpu"], OnlyDown = ["cpu"] }), "'cpu'");
        Refused("InvalidOption", () => With(new() { MinimumChange = [("cpu", -1)] }), "not negative");
        Refused("InvalidOption", () => With(new() { Maintenance = [new(Start)] }), "a start and then an end");
        Refused("InvalidOption", () => With(new() { Maintenance = [new(Start), new(TimeOf(9))] }), "has had the rows");
        Refused("IncidentNotFound", () => Adjusted(new() { Accept = [4] }), "incident 4");
    }

    /// <summary>It has been through a save, so the settings have too.</summary>
    private CounterMonitor Adjusted(Intervention adjustment)
    {
        CounterMonitor monitor = Train(server.Rows[..Day(Trained)]);
        adjustment.Apply(monitor);
        return monitor.Copy();
    }
}
