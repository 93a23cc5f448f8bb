using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Slpg.Data;
using Slpg.Data.Tables;
using Slpg.Monitoring.Incidents;
using Slpg.Monitoring.Logs;
using Slpg.Monitoring.Training;
using Slpg.Monitoring.Watching;
using Slpg.Reports.Pages;
using Slpg.Storage.Files;
using Slpg.Storage.Formats;
using static Slpg.Tests.MadeUpServer;

namespace Slpg.Tests;

/// <summary>A monitor's logs, files and report.</summary>
public class MonitorLogTests
{
    private static readonly Range Before = ..Day(4);
    private static readonly Range After = Day(4)..;

    private readonly MadeUpServer server = new(days: 5);

    [Theory]
    [InlineData("dd/MM/yyyy HH:mm")]
    [InlineData("M/d/yyyy h:mm:ss tt")]
    [InlineData("unix")]
    [InlineData("yyyy-MM-dd,HH:mm")]
    public void Any_way_of_writing_the_time_gives_the_same_scores(string format)
    {
        string Written(DateTime time) =>
            format == "unix"
                ? $"{(time - DateTime.UnixEpoch).TotalSeconds}"
                : time.ToString(format, CultureInfo.InvariantCulture);
        string Log(Range rows) =>
            server.Csv(rows, Written).Replace("Time,", format.Contains(',') ? "Date,Time," : "Time,");

        Assert.Equal(Scores(TrainOn(server.Csv(Before)), server.Csv(After)), Scores(TrainOn(Log(Before)), Log(After)));
    }

    [Fact]
    public void A_log_without_times_or_with_dates_that_never_show_their_order_is_refused()
    {
        string oneDay = server.Csv(..100, time => time.ToString("dd/MM/yyyy HH:mm", CultureInfo.InvariantCulture));

        Refused("NoTimeColumn", () => TrainOn(server.Csv(Before, _ => "web01")), "'Time', 'cpu'", "-Label");
        Refused("AmbiguousDate", () => TrainOn(oneDay), "-Culture");
    }

    [Fact]
    public void A_log_that_is_cut_anywhere_and_then_read_whole_gives_the_same()
    {
        server.Change(Errors, .., _ => 4500);
        CounterMonitor trained = TrainOn(server.Csv(Before));
        string log = server.Csv(Day(4)..(Day(4) + 3));
        double?[] expected = Scores(trained.Copy(), log);

        for (int length = log.IndexOf('\n') + 1; length < log.Length; length++)
        {
            CounterMonitor monitor = trained.Copy();
            Assert.Equal(expected, (double?[])[.. Scores(monitor, log[..length]), .. Scores(monitor, log)]);
        }
    }

    [Fact]
    public void Damaged_lines_are_left_out_and_named()
    {
        string[] lines = server.Csv(After).Split('\n');
        lines[5] = lines[5][..30] + lines[6];
        lines[9] = lines[9].Replace(",0", ",oops");
        lines[20] = "rebooting" + lines[20][19..];

        (Findings[] found, string warnings) = WatchLog(TrainOn(server.Csv(Before)), string.Join('\n', lines));

        Assert.Equal(Day(1) - 3, found.Length);
        Assert.Contains("Left out 3 rows (line 6 of", warnings);
    }

    [Theory]
    [InlineData("plain")]
    [InlineData("quoted")]
    [InlineData("json")]
    public void A_line_that_is_torn_anywhere_costs_no_more_than_itself_and_the_next(string format)
    {
        CounterMonitor trained = TrainOn(server.Csv(Before));
        string[] lines = LinesAs(format, Day(4)..(Day(4) + 8));
        foreach (string joint in new[] { "", "\n", "\0\0\0", new string('\0', 5000) })
        {
            for (int kept = 1; kept < lines[3].Length; kept++)
            {
                string log =
                    $"{string.Join('\n', lines[..3])}\n{lines[3][..kept]}{joint}{string.Join('\n', lines[4..])}\n";

                Findings[] found = WatchLog(trained.Copy(), log).Found;

                Assert.InRange(found.Length, joint.Length > 0 ? 7 : 6, 8);
                Assert.Equal(TimeOf(Day(4) + 7), found[^1].Time.Clock);
                Assert.DoesNotContain(found, row => row.IsAlarm);
            }
        }
    }

    [Fact]
    public void A_cell_with_line_breaks_is_not_taken_for_a_torn_line()
    {
        IEnumerable<string> noted = server
            .Csv(After)
            .TrimEnd()
            .Split('\n')
            .Select((line, i) => i == 0 ? $"{line},note" : $"{line},\"a, b\n\nc\"");
        CounterMonitor trained = TrainOn(server.Csv(Before));

        Assert.Equal(Scores(trained.Copy(), server.Csv(After)), Scores(trained, string.Join('\n', noted) + '\n'));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 100)]
    [InlineData(400_000, 100)]
    public void A_file_that_was_emptied_in_place_is_read_by_the_header_that_it_had(int zeros, int rows)
    {
        CounterMonitor trained = TrainOn(server.Csv(Before)).Copy();
        string log = server.Csv(Day(4)..(Day(4) + rows));

        string emptied = new string('\0', zeros) + log[(log.IndexOf('\n') + 1)..];

        Assert.Equal(Scores(trained.Copy(), log), Scores(trained, emptied));
    }

    [Fact]
    public void A_long_table_that_is_cut_at_any_line_and_then_read_on_gives_the_same()
    {
        const string header = "Time,Counter,Value\n";
        string[] Samples(Range rows) =>
            [
                .. server
                    .Rows[rows]
                    .SelectMany(row =>
                        Names.Select(
                            (name, j) => FormattableString.Invariant($"{row.Time.Clock:s},{name},{row.Values[j]}\n")
                        )
                    ),
            ];
        CounterMonitor trained = TrainOn(header + string.Concat(Samples(Before)));
        string[] samples = Samples(Day(4)..(Day(4) + 4));
        double?[] expected = Scores(trained.Copy(), header + string.Concat(samples));
        Assert.Equal(4, expected.Length);

        for (int cut = 1; cut < samples.Length; cut++)
        {
            CounterMonitor monitor = trained.Copy();
            double?[] first = Scores(monitor, header + string.Concat(samples[..cut]));

            Assert.Equal(expected, (double?[])[.. first, .. Scores(monitor.Copy(), header + string.Concat(samples))]);
            Assert.Equal(
                expected,
                (double?[])[.. first, .. Scores(monitor.Copy(), header + string.Concat(samples[cut..]))]
            );
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    public void The_logs_of_two_hosts_are_refused_and_two_copies_of_one_are_not(int secondsApart)
    {
        string other = new MadeUpServer(days: 4, seed: 2).Csv(Before, time =>
            time.AddSeconds(secondsApart).ToString("s")
        );

        Refused("SeveralSystems", () => TrainOn(server.Csv(Before), other), "2026-03-02 00:00", "for each host");
        Assert.Equal(Day(4), TrainOn(server.Csv(..Day(3)), server.Csv(Day(1)..Day(4))).Observations);
    }

    [Fact]
    public void Counters_may_come_and_go_between_files_and_a_new_one_is_told_once()
    {
        CounterMonitor monitor = TrainOn(server.Csv(..Day(2)), server.Csv(Day(2)..Day(4)).Replace("faults", "swaps"));
        Findings[] Renamed(Range rows) => WatchLog(monitor, server.Csv(rows).Replace("faults", "threads")).Found;

        string[] told = Told([.. Renamed(Day(4)..Day(4.5)), .. Renamed(After)]);

        Assert.Equal([.. Names, "swaps"], monitor.Variables);
        Assert.Contains("does not watch: 'threads'", told[0]);
        Assert.Contains("stopped giving values for 'swaps'", told[1]);
        Assert.Equal(2, told.Length);
    }

    [Fact]
    public void Rates_and_logarithms_are_remembered_and_values_are_in_their_own_units()
    {
        server.Change(1, Day(4.5)..Day(4.55), _ => 50_000);
        double total = 0;
        server.Change(1, ..Day(4.2), perSecond => total += 600 * perSecond);
        total = 0;
        server.Change(1, Day(4.2).., perSecond => total += 600 * perSecond);
        CounterMonitor whole = TrainOn(
            new ReadOptions { Changes = kind => kind == Setting.Rate || kind == Setting.Log ? ["hits"] : [] },
            server.Csv(Before)
        );
        CounterMonitor inPieces = whole.Copy();

        Findings[] found = WatchLog(whole, server.Csv(After)).Found;
        WatchLog(inPieces, server.Csv(..Day(4.5)));
        inPieces = inPieces.Copy();
        WatchLog(inPieces, server.Csv(Day(4.5)..));

        Assert.Equal(whole.State, inPieces.State);
        Assert.DoesNotContain(found[..Day(0.5)], row => row.Blamed.FirstOrDefault() == 1);
        Incident incident = Assert.Single(whole.RecentIncidents, each => each.Contributors[0].Counter == 1);
        string summary = Notices.Summary(incident, whole.Watcher.Counters);
        Assert.Matches(@"^hits 50,000 \(expected (8|9|10)\d\d", summary);
    }

    [Fact]
    public void The_saved_sample_opens_with_its_incident_and_goes_on()
    {
        CounterMonitor monitor = JsonFormat.Monitor.Read(Sample("monitor-v1.json"));
        Assert.True(monitor.HasOpenIncident);

        Findings[] found = Watch(monitor, new MadeUpServer(days: 5).Rows);

        Assert.Equal(Day(0.5), found.Length);
        Assert.Equal((Queue, 30), (Closed(found)[0].Contributors[0].Counter, Closed(found)[0].Contributors[0].Value));
    }

    [Theory]
    [InlineData("State", "\"AAAA\"", "DamagedFile")]
    [InlineData("State", "\"not Base64\"", "DamagedFile")]
    [InlineData("State", "null", "DamagedFile")]
    [InlineData("IncidentsPerWeek", "-1", "DamagedFile")]
    [InlineData("FormatVersion", "3", "NewerFile")]
    [InlineData("Format", "\"SlpgPS.Model\"", "ForeignFile")]
    public void A_file_that_was_changed_is_refused(string property, string value, string id)
    {
        JsonNode file = JsonNode.Parse(File.ReadAllText(Sample("monitor-v1.json")));
        file[property] = JsonNode.Parse(value);

        Refused(id, () => WithFile(Encoding.UTF8.GetBytes(file.ToJsonString()), JsonFormat.Monitor.Read));
    }

    [Fact]
    public void A_state_that_is_stored_in_parts_is_whole_again()
    {
        CounterMonitor monitor = server.Train(4);

        var stored = StoredMonitors.ToFile(monitor, mostBytesInValue: 50_000);

        Assert.InRange(stored.MoreState.Length, 2, 10);
        Assert.Equal(monitor.State, StoredMonitors.FromFile(stored).State);
    }

    [Fact]
    public void One_changed_bit_of_the_state_is_noticed()
    {
        CounterMonitor monitor = server.Train(4);
        byte[] state = monitor.Save();
        state[state.Length / 2] ^= 1;

        Assert.Throws<FormatException>(() => CounterMonitor.Load(monitor.Model, 3, state));
    }

    [Fact]
    public void A_second_run_waits_for_the_first_and_no_lock_is_left() => WithFile([], path =>
        {
            using (FileLock.Take(path))
            {
                Refused("MonitorBusy", () => FileLock.Take(path, TimeSpan.FromMilliseconds(60)));
            }

            FileLock.Take(path, TimeSpan.Zero).Dispose();
            Assert.False(File.Exists(path + ".lock"));
            return path;
        });

    [Fact]
    public void What_a_killed_save_left_is_deleted_by_the_next_run_and_no_other_files_is() => WithFile([], path =>
        {
            string LeftBy(string target)
            {
                string left = null;
                AtomicFile.Write(target, overwrite: true, stream =>
                {
                    left = ((FileStream)stream).Name;
                    JsonFormat.Monitor.Write(stream, server.Train(4));
                });
                File.WriteAllText(left, "half");
                return left;
            }

            string own = LeftBy(path);
            string other = LeftBy(path + "2");
            using (var file = new MonitorFile(path))
            {
                file.Open(warn: Assert.Fail);
            }

            Assert.Equal((false, true), (File.Exists(own), File.Exists(other)));
            File.Delete(other);
            File.Delete(path + "2");
            return path;
        });

    [Fact]
    public void The_report_shows_an_incident_before_and_after_it_was_watched_and_keeps_names_as_text()
    {
        server.Change(Queue, Day(4.5)..Day(4.55), _ => 30);
        string Log(Range rows) => server.Csv(rows).Replace("queue", "<b>queue");
        CounterMonitor monitor = TrainOn(Log(Before));
        string Page()
        {
            var review = new LogReview(monitor);
            Feed(review.Open(new ReadOptions()), Log(After));
            review.Finish();
            return MonitorReport.Render(review, "web01");
        }

        string before = Page();
        Assert.Equal(Day(4), monitor.Observations);
        WatchLog(monitor, Log(After));

        foreach (string page in new[] { before, Page() })
        {
            Assert.Contains("<b>&lt;b&gt;queue</b> was 30,", page);
            Assert.Contains("id=\"timeline-", page);
            Assert.Contains("id=\"band-", page);
        }
    }

    private string[] LinesAs(string format, Range rows)
    {
        string[] lines = server.Csv(rows).TrimEnd().Split('\n');
        string[] names = lines[0].Split(',');
        string AsJson(string line) => JsonSerializer.Serialize(names.Zip(line.Split(',')).ToDictionary());
        return format switch
        {
            "quoted" => Array.ConvertAll(lines, line => $"\"{line.Replace(",", "\",\"")}\""),
            "json" => Array.ConvertAll(lines[1..], AsJson),
            _ => lines,
        };
    }

    private static void Feed(Table table, string text) => WithFile(Encoding.UTF8.GetBytes(text), path =>
        {
            table.ReadFile(path);
            return path;
        });

    private static CounterMonitor TrainOn(params string[] files) => TrainOn(new ReadOptions(), files);

    private static CounterMonitor TrainOn(ReadOptions options, params string[] files)
    {
        var log = new TrainingLog(options, new MonitorOptions { IncidentsPerWeek = 1, Sparsity = Each(3) });
        foreach (string text in files)
        {
            Feed(log, text);
        }

        return log.Finish();
    }

    private static (Findings[] Found, string Warnings) WatchLog(CounterMonitor monitor, string text)
    {
        var found = new List<Findings>();
        var log = new WatchedLog(new WatchRun(monitor), new ReadOptions(), (_, _, findings) => found.Add(findings));
        Feed(log, text);
        log.Finish();
        return ([.. found.OfType<Findings>()], string.Join('\n', log.Warnings));
    }

    private static double?[] Scores(CounterMonitor monitor, string text) =>
        Array.ConvertAll(WatchLog(monitor, text).Found, row => row.Score);
}
