using System.Globalization;
using CsCheck;
using Slpg.Data;
using Slpg.Data.Cells;
using Slpg.Data.Tables;
using Slpg.Pca.Intake;

namespace Slpg.Tests;

/// <summary>Long tables, which have a row for each sample of each series. All the numbers are made up.</summary>
public class PivotTests
{
    private const string TwoHosts =
        "time,host,metric,value\n10:00,a,cpu,1\n10:00,b,cpu,2\n10:00,a,mem,3\n"
        + "10:01,a,cpu,4\n10:01,b,cpu,5\n10:01,a,mem,6";

    private const string Disks = "time,dev,tps,util\n10:00,a,1,2\n10:00,b,3,4\n10:01,a,5,6\n10:01,b,7,8\n";

    private static readonly DateTime Start = new(2031, 3, 4, 23, 58, 0);

    [Theory]
    [InlineData("Series;Time;Value\nx;10:00;1\nx;10:01;3\ny;10:00;2\ny;10:01;4", "x|y")]
    [InlineData("Series;Time;Value\nx;10:00;1,0\nx;10:01;3,0\ny;10:00;2,0\ny;10:01;4,0", "x|y")]
    [InlineData("when,what,load\n10:00,x,1\n10:00,y,2\n10:01,x,3\n10:01,y,4", "x|y")]
    [InlineData("id,variable,value\n7,x,1\n9,x,3\n7,y,2\n9,y,4", "x|y")]
    [InlineData("time,metric,value\n10:01,x,3\n10:01,y,4\n10:00,x,1\n10:00,y,2", "x|y")]
    [InlineData("time,metric,value\n23:59,x,1\n23:59,y,2\n00:00,x,3\n00:00,y,4", "x|y")]
    [InlineData("day,metric,value\n01/02/2031,x,1\n01/02/2031,y,2\n02/01/2031,x,3\n02/01/2031,y,4", "x|y")]
    [InlineData(
        "time,metric,value\n3/4/2031 9:00:00.01,x,1\n3/4/2031 9:00:00.02,y,2\n"
            + "3/4/2031 9:01:00.01,x,3\n3/4/2031 9:01:00.03,y,4",
        "x|y"
    )]
    [InlineData(
        "Date,Time,Metric,Value\n2031-03-04,09:00,x,1\n2031-03-04,09:00,y,2\n"
            + "2031-03-05,09:00,x,3\n2031-03-05,09:00,y,4",
        "x|y"
    )]
    [InlineData("time,,0\n10:00,x,1\n10:00,y,2\n10:01,x,3\n10:01,y,4", "x|y")]
    [InlineData("time,metric,value\n10:00,x,1 ms\n10:00,y,2 MiB\n10:01,x,3 ms\n10:01,y,4096 KiB", "x|y")]
    [InlineData("time,metric,value,unit\n10:00,x,1,s\n10:00,y,2,%\n10:01,x,3000,ms\n10:01,y,4,%", "x|y")]
    [InlineData("time,metric,state,value\n10:00,x,ok,1\n10:00,y,ok,2\n10:01,x,low,3\n10:01,y,ok,4", "x|y")]
    [InlineData(
        "__name__,instance,job,timestamp,value\nup,a,node,1930000000,1\nup,a,node,1930000015,3\n"
            + "up,b,node,1930000000.004,2\nup,b,node,1930000015.003,4",
        "up a|up b"
    )]
    [InlineData(
        "TimeGenerated,Resource,MetricName,Count,Maximum,Average\n2031-03-04T10:00:00Z,vm,x,4,9,1\n"
            + "2031-03-04T10:00:00Z,vm,y,4,8,2\n2031-03-04T10:01:00Z,vm,x,4,7,3\n2031-03-04T10:01:00Z,vm,y,3,6,4",
        "x|y"
    )]
    [InlineData(
        "#group,false,false,true,false,false,true\n#default,_result,,,,,\n,result,table,_start,_time,_value,_field\n"
            + ",,0,2031-03-04,10:00,1,x\n,,0,2031-03-04,10:01,3,x\n,,1,2031-03-04,10:00,2,y\n,,1,2031-03-04,10:01,4,y",
        "x|y"
    )]
    public void A_plain_long_table_is_pivoted_and_says_how_to_confirm_it(string text, string names)
    {
        TrainingTable table = Training(text);
        DataSet data = table.ToDataSet();

        Assert.Equal(names, string.Join('|', data.Variables));
        Assert.Equal([1, 2, 3, 4], Cells(data));
        Assert.Contains("pivoted", Assert.Single(table.Warnings), StringComparison.Ordinal);

        TrainingTable confirmed = Training(text, new() { Pivot = table.Pivot });
        Assert.Equal(data.Values, confirmed.ToDataSet().Values);
        Assert.Empty(confirmed.Warnings);
    }

    [Theory]
    [InlineData("time,state,delay\n10:00,ok,1\n10:01,slow,2\n10:02,ok,3\n10:03,slow,4")]
    [InlineData("name,value\na,1\nb,2\nc,3\nd,4")]
    [InlineData("date,item,value,count\n2031-01-01,a,1,2\n2031-01-02,b,3,4")]
    public void An_ordinary_table_is_left_as_it_is(string text)
    {
        TrainingTable table = Training(text);

        Assert.Equal([1, 2, 3, 4], Cells(table.ToDataSet()));
        Assert.Null(table.Pivot);
    }

    [Fact]
    public void Dates_that_never_show_their_day_order_are_sorted_by_the_reading_that_is_steadier()
    {
        string[] days = ["11/01/2031", "12/01/2031", "01/02/2031", "02/02/2031"];

        Assert.Equal(days, Read("day,metric,value\n" + Lines(8, k => $"{days[k / 2]},m{k % 2},{k}")).Labels);
    }

    [Fact]
    public void One_series_that_outlasts_the_sample_keeps_its_name_and_its_rows()
    {
        DataSet data = Read("time,host,cpu\n" + Lines(1500, k => $"{Start.AddSeconds(k / 2):s},a,{k % 7}"));

        Assert.Equal(["cpu"], data.Variables);
        Assert.Equal(1500, data.Observations);
    }

    [Fact]
    public void Names_that_leave_two_series_as_one_are_refused_with_those_that_would_do()
    {
        var tooFew = new ReadOptions { Pivot = ["metric", "value"] };
        Refused("AmbiguousPivot", () => Read(TwoHosts, tooFew), "-Pivot 'metric','host','value'");

        DataSet data = Read(TwoHosts, new() { Pivot = ["metric", "host", "value"] });
        Assert.Equal(["cpu a", "cpu b", "mem a"], data.Variables);
        Assert.Equal([1, 2, 3, 4, 5, 6], Cells(data));
        Assert.Equal(["a cpu", "b cpu", "a mem"], Read(TwoHosts).Variables);
        Refused("ColumnNotFound", () => Read(TwoHosts, new() { Pivot = ["hots"] }), "-Pivot 'hots'", "'host'");
    }

    [Fact]
    public void A_row_for_each_device_is_read_as_it_is_until_the_user_chooses()
    {
        Assert.Contains(Training(Disks).Warnings, warning => warning.Contains("-Pivot 'dev'"));

        DataSet pivoted = Read(Disks, new() { Pivot = ["dev"] });
        Assert.Equal(["a tps", "a util", "b tps", "b util"], pivoted.Variables);
        Assert.Equal([1, 2, 3, 4, 5, 6, 7, 8], Cells(pivoted));
        Assert.Equal([2, 4, 6, 8], Cells(Read(Disks, new() { Pivot = ["dev", "util"] })));
        Assert.Equal([3, 7], Cells(Read(Disks, new() { Pivot = ["dev"], Property = ["b tps"] })));
        Assert.DoesNotContain(Training(Disks, new() { Pivot = ["None"] }).Warnings, text => text.Contains("-Pivot"));
    }

    [Fact]
    public void A_column_of_processors_is_refused_with_the_pivot_that_reads_it()
    {
        string text = "time,CPU,usr,sys\n" + Lines(9, k => $"10:0{k / 3},{(k % 3 == 0 ? "all" : k % 3)},{k}.5,1.5");

        Refused("NotANumber", () => Read(text), "-Pivot 'CPU'");
        Assert.Equal("all usr", Read(text, new() { Pivot = ["CPU"] }).Variables[0]);
    }

    [Fact]
    public void Of_two_samples_at_one_time_the_first_stands()
    {
        TrainingTable table = Training("time,metric,value\n10:00,x,1\n10:00,y,2\n10:00,x,9\n10:01,x,3\n10:01,y,4");

        Assert.Equal([1, 2, 3, 4], Cells(table.ToDataSet()));
        Assert.Contains(table.Warnings, warning => warning.Contains("'x' does in lines 2 and 4"));
    }

    [Fact]
    public void Series_on_other_clocks_share_rows_and_slower_ones_keep_their_values()
    {
        string fast = Lines(8, k => $"{Start.AddMinutes(k):s},fast,{k}");
        string late = Lines(8, k => $"{Start.AddMinutes(k).AddSeconds(40):s},late,{10 + k}");
        string slow = Lines(4, k => $"{Start.AddMinutes(2 * k):s},slow,{20 + k}");

        TrainingTable table = Training("time,metric,value\n" + fast + late + slow);

        double[][] expected = [.. Enumerable.Range(0, 8).Select(k => new double[] { k, 10 + k, 20 + (k / 2) })];
        Assert.Equal(expected, table.ToDataSet().Values);
        Assert.Contains(table.Warnings, warning => warning.Contains("up to 40 s apart"));
        Assert.Contains(table.Warnings, warning => warning.Contains("samples 'slow' less often"));
    }

    [Fact]
    public void A_bad_value_is_placed_in_its_own_line_and_an_invalid_counter_sample_is_a_gap()
    {
        Refused("NotANumber", () => Read(TwoHosts.Replace("mem,6", "mem,6x") + "\n10:02,a,mem,7"), "line 7", "'a mem'");

        Refused("NotANumber", () => Read(TwoHosts.Replace("cpu,1", "cpu,1x")), "line 2", "'1x'");
        Refused("NotFinite", () => Read(TwoHosts.Replace("cpu,4", "cpu,Inf")), "line 5", "'Inf'");

        DataSet data = Read("Path,CookedValue,Timestamp,Status\nx,1,10:00,0\nx,0,10:01,3221228474\nx,2,10:02,1");
        Assert.Equal([1, 2], Cells(data));
    }

    [Fact]
    public void Random_long_tables_in_any_order_read_back() =>
        ForAll(Gen.Select(Gen.Int[3, 30], Gen.Int[2, 5], Gen.Int[0, 2], Gen.Int), 150, sizes =>
        {
            (int times, int series, int order, int seed) = sizes;
            var random = new Random(seed);
            Matrix values = Gaussian(times, series, seed);
            (int Time, int Series)[] samples =
            [
                .. Enumerable.Range(0, times * series).Select(k => (k / series, k % series)),
            ];
            if (order == 1)
            {
                samples = [.. samples.OrderBy(sample => sample.Series)];
            }
            else if (order == 2)
            {
                random.Shuffle(samples);
            }

            string Line(int k)
            {
                (int i, int j) = samples[k];
                DateTime time = Start.AddSeconds(15 * i).AddMilliseconds(random.Next(-20, 20));
                return string.Create(CultureInfo.InvariantCulture, $"{time:O},h{j % 2},m{j / 2},{values[i, j]}");
            }

            string[] names = [.. Enumerable.Range(0, series).Select(j => $"h{j % 2} m{j / 2}")];
            string text = "time,host,metric,value\n" + Lines(samples.Length, Line);

            Assert.Equal(values.ToArray(), Read(text, new() { Property = names }).Values);
            Assert.Equal(values.ToArray(), ReadInto(new Recorder(new() { Required = names }), text).Rows);
        });

    [Fact]
    public void A_live_row_is_passed_on_as_soon_as_it_has_the_variables_of_the_model()
    {
        var table = new Recorder(new() { Required = ["y", "x"] });
        var feed = new Feed(table, isLive: true);

        for (int k = 0; k < 3; k++)
        {
            feed.Add(k, "x", k);
            Assert.Equal(k, table.Rows.Count);
            feed.Add(k, "y", 10 + k);
            Assert.Equal([10 + k, k], table.Rows[k]);
            feed.Add(k, "other", 0);
        }
    }

    [Fact]
    public void A_live_log_does_not_wait_for_a_series_that_is_gone_and_takes_it_when_it_returns()
    {
        var table = new Recorder(
            new()
            {
                Required = ["x", "y", "z"],
                Policy = new() { ColumnsComeAndGo = true },
            }
        );
        var feed = new Feed(table, isLive: true);
        for (int k = 0; k < 6; k++)
        {
            feed.Add(k, "x", 1);
            feed.Add(k, "y", 2);
        }

        Assert.Equal([1, 2, double.NaN], table.Rows[4]);

        feed.Add(5, "z", 3);
        Assert.Equal([1, 2, 3], table.Rows[5]);
    }

    [Fact]
    public void A_big_table_in_order_of_time_streams_and_one_that_goes_back_is_refused()
    {
        const int Times = 2600;
        const int Series = 200;
        var table = new Recorder(new());
        var feed = new Feed(table, isLive: false);
        string[] names = [.. Enumerable.Range(0, Series).Select(j => $"m{j}")];

        for (int k = 0; k < Times * Series; k++)
        {
            feed.Add(k / Series, names[k % Series], k);
        }

        Assert.Equal(Times - 1, table.Rows.Count);
        Assert.Equal(((Times - 1) * Series) - 1, table.Rows[^1][^1]);

        feed.Add(Times, "late", 1);
        Assert.Equal("late", Assert.Single(table.LeftOut).Name);
        Refused("NotInTimeOrder", () => feed.Add(0, "second host", 1), "Import-SlpgData");
    }

    private sealed class Recorder(ReadOptions options) : Table(options)
    {
        public List<double[]> Rows { get; } = [];

        public override void Add(RawRow row, int labelColumn, double[] values) => Rows.Add([.. values]);
    }

    /// <summary>Gives a table one sample at a time, as a pipeline does.</summary>
    private sealed class Feed(Table table, bool isLive)
    {
        private static readonly Origin Origin = new("the input", "row");
        private readonly IRowReceiver receiver = table.Receiver(Origin, ["time", "metric", "value"], isLive: isLive);
        private readonly RawRow row = new(Origin);

        public RawRow Add(int minute, string metric, double value)
        {
            row.Reset(row.Number + 1, 3);
            row.Set(0, CellKind.Text, Start.AddMinutes(minute).ToString("s"));
            row.Set(1, CellKind.Text, metric);
            row.SetNumber(2, value);
            receiver.Add(row);
            return row;
        }
    }
}
