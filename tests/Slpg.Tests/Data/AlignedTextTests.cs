using System.Globalization;
using System.Text;
using CsCheck;
using Slpg.Data;

namespace Slpg.Tests;

/// <summary>
/// Text that is lined up with spaces. The numbers are made up, and the layouts are those of the tools named.
/// </summary>
public class AlignedTextTests
{
    private const string Banner = "Linux 6.1.0 (web01) \t03/04/31 \t_x86_64_\t(2 CPU)\n\n";

    [Fact]
    public void Random_tables_in_random_alignments_read_back() =>
        ForAll(Gen.Select(Gen.Int[4, 30], Gen.Int[2, 8], Gen.Int), 300, sizes =>
        {
            (int rows, int columns, int seed) = sizes;
            var random = new Random(seed);
            string[] names =
            [
                .. Enumerable.Range(0, columns).Select(j => Pick(random, "r", "größe", "%idle", "kB/s") + j),
            ];
            double[][] values = Gaussian(rows, columns, seed)
                .Map(value => Math.Round(value * Pick(random, 1, 100, 1e4), 2) + 0.0)
                .ToArray();

            var options = new ReadOptions { Delimiter = Pick<char?>(random, null, ' ') };
            DataSet data = Read(Print(names, values, random), options);
            Assert.Equal(names, data.Variables);
            Assert.Equal(values, data.Values);
        });

    [Theory]
    // vmstat -t: a wide number pushes the rest along, and the header comes again.
    [InlineData(
        "procs --memory-- --timestamp--\n a  b  c          UTC\n 1 20000  3 2031-03-04 10:00:00\n"
            + "procs --memory-- --timestamp--\n a  b  c          UTC\n 4  5  6 2031-03-04 10:00:01\n",
        "2031-03-04 10:00:00"
    )]
    // sar: a clock over the times, a restart, and an average.
    [InlineData(
        Banner
            + "09:50:00 AM  CPU   a      b   c\n10:00:00 AM  all   1  20000   3\n"
            + "10:05:00 AM  LINUX RESTART\t(2 CPU)\n\n"
            + "10:10:00 AM  CPU   a      b   c\n10:20:00 AM  all   4      5   6\nAverage:     all   2  10002   4\n",
        "10:00:00 AM"
    )]
    // df
    [InlineData(
        "Filesystem  a     b  c Mounted on\n/dev/sda    1 20000  3 /\ntmpfs       4     5  6 /my files\n",
        "/dev/sda"
    )]
    // Format-Table
    [InlineData("\nCity      a     b c\n----      -     - -\nNew York  1 20000 3\nZürich    4     5 6\n", "New York")]
    // A printed data frame, and R's write.table
    [InlineData("   a      b  c\nx  1  20000  3\ny  4      5  6\n", "x")]
    [InlineData("\"a\" \"b\" \"c\"\n\"x 1\" 1 20000 3\n\"y\" 4 5 6\n", "x 1")]
    // NumPy's savetxt
    [InlineData("# Run 7, at 20 C\n# a b c\n1 20000 3\n# paused\n4 5 6\n", "1")]
    [InlineData("date time a b c\n2031-03-04 10:00 1 20000 3\n2031-03-04 10:01 4 5 6\n", "2031-03-04")]
    [InlineData("time a b c\n2031-03-04 10:00 1 20000 3\n2031-03-04 10:01 4 5 6\n", "2031-03-04 10:00")]
    [InlineData("    a        b    c\n  1,0  20000,0  3,0\n  4,0      5,0  6,0\n", "1")]
    public void The_layouts_of_tools_give_one_table(string text, string label)
    {
        DataSet data = Read(text);
        Assert.Equal(["a", "b", "c"], data.Variables);
        Assert.Equal([1, 20000, 3, 4, 5, 6], data.Values.SelectMany(row => row));
        Assert.Equal(label, data.Labels[0]);
    }

    [Theory]
    [InlineData("  a   b   c\n  1   2   3\n 10      30\n  7   4   9\n")]
    [InlineData("a b c\n1 2 3\n10  30\n7 4 9\n")]
    [InlineData(" a b c\n0 1 2 3\n1 10  30\n2 7 4 9\n")]
    public void An_empty_cell_stays_in_its_column(string text) =>
        Assert.Equal([10, 3, 30], Read(text, new() { Missing = MissingPolicy.Mean }).Values[1]);

    [Fact]
    public void A_name_with_a_space_does_not_shift_the_others_onto_row_names() =>
        Assert.Equal(["a", "mean b"], Read("     a  mean b\n0  1.5    2.25\n1  4.5    7.75\n").Variables);

    [Fact]
    public void The_last_line_of_a_growing_log_waits_for_its_end()
    {
        const string Log = "time               a\n2031-03-04 10:00   2\n2031-03-04 10:01   5\n2031-03-04 10:02   6";
        Assert.Equal(2, Read(Log, new() { Policy = new() { WaitsForLineEnd = true } }).Observations);
    }

    [Fact]
    public void An_empty_cell_far_down_is_placed_too()
    {
        string top = string.Concat(Enumerable.Range(0, 300).Select(k => $"{k * 7 % 100, 5}{2, 5}{k % 9, 5}\n"));
        DataSet data = Read($"    a    b    c\n{top}   10        30\n", new() { Missing = MissingPolicy.Mean });
        Assert.Equal([10, 2, 30], data.Values[^1]);
    }

    [Fact]
    public void A_short_row_that_cannot_be_placed_is_refused_unless_it_is_unfinished()
    {
        const string Text = "a  b  c\n1000  2  3\n4  50000  6\n7  8  90\n100000  1";
        Refused("RaggedRows", () => Read(Text + "\n"), "line 5", "NA");
        Assert.Equal(3, Read(Text).Observations);
    }

    [Fact]
    public void An_extra_number_is_not_taken_for_thousands() =>
        Refused("ExtraCell", () =>
            Read("  a   b\n" + string.Concat(Enumerable.Repeat("  1   2\n", 5)) + "  3   4 500\n")
        );

    [Fact]
    public void A_first_row_of_gaps_is_no_header() =>
        Assert.Equal(["a", "b"], Read("  a   b\n NA  NA\n  1   2\n  3   5\n  4   1\n").Variables);

    [Fact]
    public void The_header_is_found_under_any_number_of_comments()
    {
        string comments = string.Concat(Enumerable.Range(0, 300).Select(k => $"# step {k}, of the set-up\n"));
        DataSet data = Read(comments + "#  a    b\n 1.5    2\n   3  5.5\n");
        Assert.Equal(["a", "b"], data.Variables);
        Assert.Equal([3, 5.5], data.Values[1]);
    }

    [Theory, InlineData(" "), InlineData("   ")]
    public void Lines_may_be_longer_than_the_head(string gap)
    {
        string Line(Func<int, object> cell) => string.Join(gap, Enumerable.Range(0, 30_000).Select(cell)) + "\n";

        DataSet data = Read(Line(j => $"gene{j:D6}") + Line(j => j % 7) + Line(j => j % 5));
        Assert.Equal("gene029999", data.Variables[^1]);
        Assert.Equal(29_999 % 5, data.Values[1][^1]);
    }

    [Fact]
    public void Each_report_of_iostat_is_one_row()
    {
        static string Report(int k) =>
            $"03/04/31 10:00:0{k}\navg-cpu:  %user   %idle\n           {k}.50   9{k}.00\n\n"
            + $"Device    tps    kB_read/s\nsda      1{k}.00     2{k}.00\nsdb      3{k}.00     4{k}.00\n\n\n";

        DataSet data = Read(Banner + Report(1) + Report(2) + Report(3)[..^20]);
        Assert.Equal(["%user", "%idle", "sda tps", "sda kB_read/s", "sdb tps", "sdb kB_read/s"], data.Variables);
        Assert.Equal([2.5, 92, 12, 22, 32, 42], data.Values[^1]);
        Assert.Equal(["03/04/31 10:00:01", "03/04/31 10:00:02"], data.Labels);
    }

    [Theory]
    [InlineData("Unit price\n12 €\n15 €\n", 1)]
    [InlineData("name\ta\tb\nSample 1\t2.5\t4\nSample 2\t3.5\t1\n", 2)]
    [InlineData("name,a,b\nSample 1,2,4\nSample 2,3,1\n", 2)]
    [InlineData("a, b\n1, 2\n3, 5\n", 2)]
    [InlineData("a;b\n1 234,5;2 000\n3 000,5;5 100\n", 2)]
    public void Spaces_inside_cells_do_not_outvote_a_delimiter(string text, int variables) =>
        Assert.Equal(variables, Read(text).Variables.Length);

    [Theory, InlineData("\n", "utf-8"), InlineData("\r\n", "utf-16"), InlineData("\r", "utf-8")]
    public void Skipped_lines_have_no_say_and_still_count(string end, string encoding)
    {
        string notes = string.Concat(Enumerable.Repeat("1,2,3,4\n", 99)) + "\"open\n";
        byte[] Save(string table) => Encoding.GetEncoding(encoding).GetBytes((notes + table).ReplaceLineEndings(end));
        var options = new ReadOptions { Skip = 100 };

        Assert.Equal([3.5, 4], ReadBytes(Save("a;b\n1,5;2\n3,5;4\n"), options).ToDataSet().Values[1]);
        Refused("ExtraCell", () => ReadBytes(Save("a;b\n1;2\n3;4\n5;6;7\n"), options), "line 104");
    }

    private static string Print(string[] names, double[][] values, Random random)
    {
        var culture = new NumberFormatInfo { NumberDecimalSeparator = Pick(random, ".", ".", ",") };
        string format = Pick(random, "F2", "E9");
        bool hasLabels = Pick(random, true, false);
        string[][] lines =
        [
            ["site", .. names],
            .. values.Select(
                (row, k) => (string[])[$"web{k}", .. row.Select(value => value.ToString(format, culture))]
            ),
        ];

        // A width of 6 is too narrow for some numbers, which then push the rest along.
        int width = Pick(random, 6, 18, -18);
        string Pad(string cell) => width > 0 ? " " + cell.PadLeft(width) : cell.PadRight(-width) + " ";
        IEnumerable<string> text = lines.Select(cells => string.Concat(cells.Skip(hasLabels ? 0 : 1).Select(Pad)));
        string end = Pick(random, "\n", "\r\n");
        return Pick(random, "", "Results, by site" + end + end) + string.Join(end, text) + Pick(random, "", end);
    }

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];
}
