using Slpg.Monitoring.Incidents;
using Slpg.Monitoring.Training;
using Slpg.Monitoring.Watching;
using static Slpg.Tests.MadeUpServer;

namespace Slpg.Tests;

/// <summary>What a monitor finds, and what it does not.</summary>
public class MonitorTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(10)]
    public void The_budget_holds_on_a_server_with_harmless_bursts(double budget)
    {
        const int servers = 4;
        const int weeks = 16;
        int incidents = 0;
        for (int seed = 1; seed <= servers; seed++)
        {
            var server = new MadeUpServer(days: 21 + 7 * weeks, seed);
            CounterMonitor monitor = Train(server.Rows[..Day(21)], new MonitorOptions { IncidentsPerWeek = budget });
            incidents += Closed(Watch(monitor, server.Rows[Day(21)..])).Length;
        }

        Assert.InRange((double)incidents / (servers * weeks), 0, budget);
    }

    [Fact]
    public void A_fault_is_reported_on_opening_and_closing_with_its_value_beside_the_expected()
    {
        var server = new MadeUpServer(days: 16);
        int start = Day(15.25);
        server.Change(0, start..(start + 6), _ => 99);

        Incident[] reports = [.. server.WatchAfter(14).SelectMany(row => row.Incidents)];

        Assert.Equal([IncidentStatus.Open, IncidentStatus.Recovered], reports.Select(report => report.Status));
        Assert.All(reports, report => Assert.Equal(TimeOf(start), report.Start.Clock));
        Assert.InRange(reports[1].End.Clock, TimeOf(start + 5), TimeOf(start + 12));
        Contributor first = reports[1].Contributors[0];
        Assert.Equal((0, 99), (first.Counter, first.Value));
        Assert.Equal(40 + 2 * Rhythm(start), first.Expected, tolerance: 3);
    }

    [Fact]
    public void A_days_load_at_night_is_an_incident_of_the_group_that_moved()
    {
        var server = new MadeUpServer(days: 16);
        for (int row = Day(15.75); row < Day(15.8); row++)
        {
            Array.Copy(server.Rows[row - Day(0.5)].Values, server.Rows[row].Values, 4);
        }

        CounterMonitor monitor = server.Train(14);
        Incident incident = Assert.Single(Closed(Watch(monitor, server.Rows[Day(14)..])));

        Assert.Equal([0, 1, 2, 3], incident.Contributors.Take(4).Select(named => named.Counter).Order());
        Assert.All(monitor.Model.Loadings[incident.Component][..4], loading => Assert.NotEqual(0, loading));
    }

    [Theory]
    [InlineData(Queue)]
    [InlineData(Errors)]
    public void A_lasting_change_is_one_incident_and_is_said_to_be_the_new_normal(int counter)
    {
        var server = new MadeUpServer(days: 24);
        server.Change(counter, Day(15.6).., value => value + 20);

        Findings[] found = server.WatchAfter(14);

        Incident incident = Assert.Single(Closed(found));
        Assert.Equal((IncidentStatus.NewNormal, TimeOf(Day(15.6) + Day(3))), (incident.Status, incident.End.Clock));
        Assert.Equal(counter, incident.Contributors[0].Counter);
        Assert.Contains($"new normal: '{Names[counter]}' from", Assert.Single(Told(found)));
        Assert.DoesNotContain(found, row => row.IsAlarm && row.Time.Clock > incident.End.Clock);
    }

    [Fact]
    public void A_lasting_change_that_comes_too_slowly_for_an_alarm_is_told_too()
    {
        var server = new MadeUpServer(days: 20);
        for (int row = Day(15); row < server.Rows.Count; row++)
        {
            server.Rows[row].Values[Queue] += 5 * Math.Min(1, (row - Day(15)) / 72.0);
        }

        Assert.Contains("new normal: 'queue'", Assert.Single(Told(server.WatchAfter(14))));
    }

    [Fact]
    public void Steady_growth_and_a_nightly_job_raise_nothing()
    {
        var server = new MadeUpServer(days: 28);
        for (int row = 0; row < server.Rows.Count; row++)
        {
            server.Rows[row].Values[3] += 0.05 * row;
            server.Rows[row].Values[5] += row % RowsPerDay is >= 13 and < 17 ? 3000 : 0;
        }

        Findings[] found = server.WatchAfter(21);

        Assert.Empty(Closed(found));
        Assert.Empty(Told(found));
    }

    [Fact]
    public void One_day_of_history_finds_a_fault_and_says_what_it_cannot_know()
    {
        var server = new MadeUpServer(days: 15);
        server.Change(Queue, Day(1.5)..Day(1.53), _ => 30);
        CounterMonitor monitor = Train(server.Rows[..Day(1)]);
        string[] atFirst = monitor.Warnings;

        Incident[] incidents = Closed(Watch(monitor, server.Rows[Day(1)..]));

        Assert.Contains("cannot know yet the daily rhythm", atFirst[0]);
        Assert.Contains("too little history for the budget", atFirst[1]);
        Assert.Contains(incidents, incident => incident.Start.Clock == TimeOf(Day(1.5)));
        Assert.InRange(incidents.Length, 1, 2 * MonitorOptions.DefaultIncidentsPerWeek);
        Assert.Empty(monitor.Warnings);
    }

    [Fact]
    public void Training_that_holds_only_its_first_rows_still_learns_from_all()
    {
        var server = new MadeUpServer(days: 22);
        server.Change(Queue, Day(10)..Day(10.1), _ => 30);
        server.Change(Queue, Day(21.5)..Day(21.55), _ => 30);

        CounterMonitor monitor = Train(server.Rows[..Day(21)], new MonitorOptions { MostValuesHeld = 32 * Day(6) });

        Assert.Equal(Day(21), monitor.Observations);
        Assert.Empty(monitor.RecentIncidents);
        Assert.Contains(Closed(Watch(monitor, server.Rows)), incident => incident.Start.Clock == TimeOf(Day(21.5)));
    }

    [Fact]
    public void Training_rows_may_come_in_any_order_and_twice()
    {
        var server = new MadeUpServer(days: 4);

        Assert.Equal(Train(server.Rows).State, Train([.. Enumerable.Reverse(server.Rows), .. server.Rows]).State);
    }

    [Fact]
    public void What_cannot_be_learned_from_is_refused()
    {
        var server = new MadeUpServer(days: 1);

        Refused("TooFewRows", () => Train(server.Rows[..29]), "29 different times");
        Refused("NoVariance", () => Train(server.Rows.Select(row => (row.Time, new double[Names.Length]))));
        Refused("InvalidOption", () => Train(server.Rows, new() { IncidentsPerWeek = 0 }), "-IncidentsPerWeek");
    }
}
