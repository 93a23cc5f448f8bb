using System.Text;
using CsCheck;
using Slpg.Pca.Intake;

namespace Slpg.Tests;

/// <summary>Headers of several rows, and what tools write above, among and below their data. All is made up.</summary>
public class LayoutTests
{
    private const string Body = "r1,1,2,3,4\nr2,5,6,7,8\n";
    private const string Header = "id,a,b,c,d\n";

    private static readonly double[] Expected = [1, 2, 3, 4, 5, 6, 7, 8];

    [Theory]
    [InlineData("Site,A,,B,\n,2029,2030,2029,2030\n", "A 2029|A 2030|B 2029|B 2030")]
    [InlineData(",A,,,B\nSite,2029,2030,2031,2029\n", "A 2029|A 2030|A 2031|B 2029")]
    [InlineData("Site,A,A,B,B\nSite,2029,2030,2029,2030\n", "A 2029|A 2030|B 2029|B 2030")]
    [InlineData("Site,A,,,\n,2029,2030,2031,2032\n", "A 2029|A 2030|A 2031|A 2032")]
    [InlineData("Site,A,,,B\n,2029,2030,All,2029\n", "A 2029|A 2030|A All|B 2029")]
    [InlineData(Header + ",,,,kg\n", "a|b|c|d")]
    [InlineData("Site,A,,B,\n,1,2,1,2\n", "A 1|A 2|B 1|B 2")]
    [InlineData(",2029,,2030,\nSite,x,y,x,y\n", "2029 x|2029 y|2030 x|2030 y")]
    [InlineData(",2029,2029,2030,2030\n,x,y,x,y\n", "2029 x|2029 y|2030 x|2030 y")]
    [InlineData("A title\n\nsystem,cpu,,mem,\ntime,usr,sys,used,free\n", "cpu usr|cpu sys|mem used|mem free")]
    [InlineData(",A,A,B,B\n,x,y,x,y\ntime,,,,\n", "A x|A y|B x|B y")]
    [InlineData("host,h,h,h,h\npart,A,A,B,B\nfield,x,y,x,y\n", "h A x|h A y|h B x|h B y")]
    [InlineData("Operator,Ann,Lee,,\n" + Header, "a|b|c|d")]
    [InlineData("Host:,srv,,User:,ops\n" + Header, "a|b|c|d")]
    [InlineData("Id,m1,m2,m3,m4\nStatusCode,ok,ok,ok,ok\nMessages,,,,\nLabel,a,b,c,d\n", "a|b|c|d")]
    [InlineData(Header + "Id,How?,Why?,Who?,When?\n{id},{1},{2},{3},{4}\n", "a|b|c|d")]
    [InlineData("#1.2\n2,4\n" + Header, "a|b|c|d")]
    [InlineData("#1.3\n2,4,0,1\n" + Header + "age,50,61,47,70\n", "a|b|c|d")]
    [InlineData(
        "!Series_title,x\n!Sample_taxid_ch1,9606,9606,9606,9606\n!series_matrix_table_begin\n" + Header,
        "a|b|c|d"
    )]
    public void A_header_of_several_rows_gives_one_name_for_each_column(string header, string names)
    {
        DataSet data = Read(header + Body);

        Assert.Equal(names, string.Join('|', data.Variables));
        Assert.Equal(Expected, Cells(data));
    }

    [Theory]
    [InlineData(",A,A,B,B\n,2029,2030,2029,2030\n")]
    [InlineData(",A,A,B,B\n,2029,2030,2029,2030\nid,,,,\n")]
    public void Row_numbers_beside_a_grouped_header_are_no_variable(string header)
    {
        DataSet data = Read(header + "0,1,2,3,4\n1,5,6,7,8\n");

        Assert.Equal(["A 2029", "A 2030", "B 2029", "B 2030"], data.Variables[^4..]);
        Assert.Equal(2, data.Observations);
        Assert.Empty(data.LeftOut);
    }

    [Fact]
    public void Times_label_the_rows_of_a_log_that_starts_each_with_its_host() =>
        Assert.Equal(["10:00", "10:01"], Read("host,time,a,b\nsrv,10:00,1,2\nsrv,10:01,3,4\n").Labels);

    [Fact]
    public void The_names_of_the_main_row_alone_still_find_their_columns()
    {
        const string Text = "system,cpu,,mem,\ntime,usr,sys,used,free\n" + Body;

        Assert.Equal([4, 8], Cells(Read(Text, new() { Property = ["free"] })));
        Assert.Equal([2, 1, 6, 5], Cells(Read(Text, new() { Required = ["sys", "usr"] })));
    }

    [Theory]
    [InlineData("", ",,,,\n,checked by,night shift,,\n", 1)]
    [InlineData("", "\nExiting, please wait...\nThe command completed successfully.\n", 2)]
    [InlineData("", "One, two, three, four, five, six and more commas than columns\n", 1)]
    [InlineData("srv,-1,LINUX-RESTART\t(4 CPU)\n" + Header, "", 1)]
    [InlineData("# rotated at noon\n", "", 1)]
    [InlineData("\nMeter 1.0\nRate,20\n" + Header, "", 0)]
    [InlineData("\nMeter 1.0\nRate,10\nStarted on Monday\n" + Header, "", 1)]
    public void What_is_written_among_and_below_the_rows_is_not_data(string among, string below, int reported)
    {
        DataSet data = Read($"Meter 1.0\nRate,10\n{Header}r1,1,2,3,4\n{among}r2,5,6,7,8\n{below}");

        Assert.Equal(Expected, Cells(data));
        Assert.Equal(reported, data.LeftOut.Length);
    }

    [Fact]
    public void The_command_line_that_ends_a_list_of_processes_is_one_cell()
    {
        DataSet data = Read(
            "USER  PID %CPU COMMAND\nroot    1  0.5 /sbin/init --log 3 --port 80 a b c d e f\nann  1234567 2.5 top\n"
        );

        Assert.Equal(["PID", "%CPU"], data.Variables);
        Assert.Equal([1, 0.5, 1234567, 2.5], Cells(data));
    }

    [Fact]
    public void A_repeated_header_of_years_is_not_data() =>
        Assert.Equal([1, 2, 3, 4], Cells(Read("id,2029,2030\nx,1,2\nid,2029,2030\ny,3,4\n")));

    [Fact]
    public void A_row_of_words_among_the_data_is_still_a_fault() =>
        Refused("NotANumber", () => Read(Header + Body + "r3,n.d.,n.d.,n.d.,n.d.\n" + Body), "line 4");

    [Theory]
    [InlineData("id,e,f,g,h\nr3,1,1,2,3\nr4,1,1,2,3\n", 4)]
    [InlineData("id,e,f\nr3,1.5,1\nr4,2.5,1\n", 2)]
    [InlineData("id,e,f,g,h,i\nr3,1,1,2,3,5\nr4,1,1,2,3,5\n", 5)]
    public void A_second_table_is_refused_with_the_lines_to_skip(string second, int variables)
    {
        Refused("SecondTable", () => Read(Header + Body + second), "second table", "line 4", "-Skip 3");

        Assert.Equal(variables, Read(Header + Body + second, new() { Skip = 3 }).Variables.Length);
    }

    [Fact]
    public void A_small_table_above_a_wider_one_is_not_passed_over_in_silence() =>
        Assert.Contains(Training("k,v\nx,1\ny,2\n\n" + Header + Body).Warnings, text => text.Contains("second table"));

    [Fact]
    public void A_header_that_is_one_name_short_shifts_no_name_unnoticed()
    {
        const string Short = "time,a,b\n10:00,1,2,3\n10:01,4,5,6\n";
        Refused("AmbiguousHeader", () => Read(Short), "3 names", "-Skip 1 -NoHeader", "-HasHeader");
        Assert.Equal([1, 2, 3, 4, 5, 6], Cells(Read(Short, new() { Skip = 1, HasHeader = false })));
        Assert.Equal(["time", "a", "b"], Read(Short, new() { HasHeader = true }).Variables);
        Refused("ExtraCell", () => Read("a,b\n7,2,3\n4,5,6\n"), "header", "2 names");

        TrainingTable fromR = Training("a,b,c,d\n" + Body);
        Assert.Equal(["r1", "r2"], fromR.ToDataSet().Labels);
        Assert.Contains("row names", Assert.Single(fromR.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_lone_column_of_decimal_commas_is_never_split_in_silence()
    {
        Refused("AmbiguousNumber", () => Read("3,14\n2,05\n7,5\n"), "-Delimiter ';'");
        Assert.Equal([3.14, 2.05, 7.5], Cells(Read("3,14\n2,05\n7,5\n", new() { Delimiter = ';' })));
        Assert.Contains("-Delimiter ';'", Assert.Single(Training("3,14\n2,71\n").Warnings), StringComparison.Ordinal);
        Assert.Empty(Training("3,14\n2,71\n", new() { Delimiter = ',' }).Warnings);
    }

    [Fact]
    public void Random_grouped_headers_with_repeats_and_notes_read_back() =>
        ForAll(Gen.Select(Gen.Int[2, 30], Gen.Int[2, 4], Gen.Int[2, 4], Gen.Int), 200, sizes =>
        {
            (int rows, int groups, int members, int seed) = sizes;
            var random = new Random(seed);
            bool Sometimes() => random.Next(2) == 0;
            bool areMerged = Sometimes();
            bool areYears = Sometimes();
            int[] columns = [.. Enumerable.Range(0, groups * members)];
            string Group(int j) => $"g{j / members}";
            string Member(int j) => areYears ? $"{2020 + (j % members)}" : $"m{j % members}";
            string Line(string label, Func<int, string> cell) => $"{label},{string.Join(',', columns.Select(cell))}\n";

            string top =
                (Sometimes() ? "A title\n\n" : "")
                + Line("id", j => areMerged && j % members > 0 ? "" : Group(j))
                + Line("", Member);
            Matrix values = Gaussian(rows, columns.Length, seed);
            var text = new StringBuilder(top);
            for (int i = 0; i < rows; i++)
            {
                text.Append(Line($"r{i}", j => FormattableString.Invariant($"{values[i, j]}")));
                text.Append(i + 1 < rows && random.Next(8) == 0 ? top : "");
            }

            DataSet data = Read(text + (Sometimes() ? "\nSource: made up, for a test\n" : ""));

            Assert.Equal(columns.Select(j => $"{Group(j)} {Member(j)}"), data.Variables);
            Assert.Equal(values.ToArray(), data.Values);
        });
}
