using System.Text;
using Slpg.Data;
using Slpg.Data.Cells;
using Slpg.Data.Layouts;
using Slpg.Data.Sources;
using Slpg.Pca.Intake;

namespace Slpg.Tests;

/// <summary>What the reader makes of delimited text when it is given no option.</summary>
public class DelimitedTextTests
{
    private static readonly double[][] Expected =
    [
        [1.5, 20, 3],
        [2.25, 10, 4],
        [4, 50, 1],
    ];

    [Theory]
    [InlineData("a,b,c\n1.5,20,3\n2.25,10,4\n4,50,1", "a|b|c", 0)]
    [InlineData("a;b;c\r1,5;20;3\r2,25;10;4\r4;50;1\r", "a|b|c", 0)]
    [InlineData("a|b|c\n1.5|20|3\n2.25|10|4\n4|50|1\n", "a|b|c", 0)]
    [InlineData("a, \"b, x\", c\n1.5, 20, 3\n2.25, 10, 4\n4, 50, 1\n", "a|b, x|c", 0)]
    [InlineData("sep=;\na;b;c\n1,5;20;3\n2,25;10;4\n4;50;1\n", "a|b|c", 0)]
    [InlineData("#TYPE X.Y,,\n\"a\",\"b\",\"c\"\n\"1,5\",20,3\n\"2,25\",10,4\n4,50,1\n", "a|b|c", 0)]
    [InlineData(
        "Load; week 10,,,,\nMade,2026,,,\n,,,,\na,b,c,,\n1.5,20,3,,\n\n2.25,10,4,,\n4,50,1,,\n,,,,\n",
        "a|b|c",
        0
    )]
    [InlineData("1.5,20,3\n2.25,10,4\n4,50,1\n", "V1|V2|V3", 0)]
    [InlineData("x,1.5,20,3\ny,2.25,10,4\nz,4,50,1\n", "V2|V3|V4", 0)]
    [InlineData("a,A,\n1.5,20,3\n2.25,10,4\n4,50,1\n", "a|A_2|Column3", 0)]
    [InlineData("Na,NULL,c\n1.5,20,3\n2.25,10,4\n4,50,1\n", "Na|NULL|c", 0)]
    [InlineData("\"\",a,b,c\n\"7\",1.5,20,3\n\"2\",2.25,10,4\n\"9\",4,50,1\n", "a|b|c", 0)]
    [InlineData("a\tb\tc\n1\t1.5\t20\t3\n2\t2.25\t10\t4\n3\t4\t50\t1\n", "a|b|c", 0)]
    [InlineData("land,2019,2020,2021\nx,1.5,20,3\ny,2.25,10,4\nz,4,50,1\n", "2019|2020|2021", 0)]
    [InlineData("a,b,c\n1.5,20,3\na,b,c\n2.25,10,4\n4,50,1\n", "a|b|c", 0)]
    [InlineData(
        "id,a,b,c,ok,note,none\nx,1.5,20,3,True,\"two\nlines\",\ny,2.25,10,4,False,,\nz,4,50,1,True,5 inch\",\n",
        "a|b|c",
        3
    )]
    [InlineData("id,a,b,c\n,s,-,MB\nx,1.5,20,3\ny,2.25,10,4\nz,4,50,1\nTotal,7.75,80,8\n", "a|b|c", 2)]
    [InlineData("a,b,c\n1.5,20,3\nNA,1,1\n2.25,10,4\n4,50,1\n1,#DIV/0!,\n", "a|b|c", 2)]
    [InlineData("a,b,c\n1.5,20,3\n2.25,10,4\n4,50,1\n7,1", "a|b|c", 1)]
    [InlineData("a,b,c\n1.5,20,3\n2.25,10,4\n4,50,1\n7,1,\"2", "a|b|c", 1)]
    [InlineData(
        "\"(PDH-TSV 4.0) (UTC)(0)\"\t\"a\"\t\"b\"\t\"c\"\n"
            + "\"01/02/2026 09:00:00.1\"\t\" \"\t\"9\"\t\" \"\n"
            + "\"t1\"\t\"1.5\"\t\"20\"\t\"3\"\n\"t2\"\t\"2.25\"\t\"10\"\t\"4\"\n\"t3\"\t\"4\"\t\"50\"\t\"1\"\n",
        "a|b|c",
        1
    )]
    [InlineData(
        "id,a,b,c\nx,1.5,20,3\ny,2.25,10,4\nz,4,50,1\nTotal,7.75,80,8\nAverage,2.6,26.7,2.7\nSource: us,,,\n",
        "a|b|c",
        3
    )]
    [InlineData("# exported, by tool, v2\na,b,c\n1.5,20,3\n2.25,10,4\n4,50,1\n", "a|b|c", 0)]
    [InlineData(",0,1,2\n0,1.5,20,3\n1,2.25,10,4\n0,4,50,1\n", "0|1|2", 0)]
    [InlineData("a b c\n1.5 20 3\n2.25 10 4\n4 50 1\n", "a|b|c", 0)]
    [InlineData("a,b,c,host\n1.5,20,3,192.168.100.101\n2.25,10,4,192.168.100.94\n4,50,1,5\" disk", "a|b|c", 0)]
    public void An_ordinary_file_needs_no_option(string text, string names, int leftOut)
    {
        DataSet data = Read(text);

        Assert.Equal(names, string.Join('|', data.Variables));
        Assert.Equal(leftOut, data.LeftOut.Length);
        Assert.Equal(Expected, data.Values);
    }

    [Theory]
    [InlineData("a,b\n1,2\n3.l5,4\n5,6\n", "NotANumber", "line 3", "'a'", "3.l5", "-MissingValue")]
    [InlineData("a,b\nn.d.,2\nn.d.,4\nn.d.,6\n1.5,1\n2.5,1\n", "NotANumber", "line 2", "n.d.")]
    [InlineData("a,b\n1,2\n3,\"1,2,4\"\n5,6\n", "NotANumber", "multiple-choice", "-ExcludeProperty")]
    [InlineData("a,b\n1,2\n3,4,5\n", "ExtraCell", "line 3")]
    [InlineData("a,b,\n1,2,\n3,4,\n5,6,x\n1,Inf,\n", "NotFinite", "line 5", "'b'")]
    [InlineData("a,b\n\"845,380\",\"30,712\"\n\"108,612\",\"171,940\"\n", "AmbiguousNumber", "845,380", "-Culture")]
    [InlineData("a;b\n1.250;7\n12.500;9\n", "AmbiguousNumber", "point", "-Culture")]
    [InlineData("a;b\n1,5;7\n2.5;9\n", "MixedDecimalMarks", "line 3")]
    [InlineData(
        "401,407,420,433,440,466\n3.1,2.5,1.5,7.5,2.2,1.1\n2.1,2.6,1.4,7.1,2.0,1.3\n",
        "AmbiguousHeader",
        "line 1",
        "-HasHeader",
        "-NoHeader"
    )]
    [InlineData("a,b,c\n1,2,\"x\n3,4,y\n5,6,z\n", "UnclosedQuote", "line 2")]
    [InlineData("a,b,c\n1,,1\n2,,1\n3,5,1\n", "TooManyIncompleteRows", "'b' (2)", "-Missing Mean", "-ExcludeProperty")]
    [InlineData("a,b\nx,y\nz,w\n", "NoNumericColumns", "-Delimiter")]
    [InlineData("a,b\n", "NoData")]
    [InlineData("", "NoData")]
    [InlineData("\0\u0001\0\0\0\0\0\0\0ELF\0\0\0\0\0\0\0\0\0x", "UnreadableFile", "relog")]
    [InlineData("a\tb\n950\t7\n1.251\t9\n", "AmbiguousNumber", "1.251")]
    [InlineData("a,b\n0.5,1\n50%,2\n", "MixedUnits", "50%", "0.5")]
    [InlineData("0,1,2,3\n5,1,4,2\n7,7,1,0\n", "AmbiguousHeader")]
    [InlineData("dose,0.5,1,2\ns1,1,2,3.5\ns2,2,3,4\ns3,1,5,6\n", "AmbiguousHeader")]
    [InlineData("{\n  \"Format\": 1,\n", "UnreadableFile", "JSON")]
    public void A_doubtful_file_is_refused_with_its_cause(string text, string id, params string[] mentions) =>
        Refused(id, () => Read(text), mentions);

    [Theory]
    [InlineData("Zeit,b\n46001,2\n46002,1\n46003,5\n46007,2\n46009,0\n", "-Label 'Zeit'")]
    [InlineData("a,b\n1,2\n2,1\n3,5\n1,1\n7,9\n", "sum of the others")]
    [InlineData("id,a\nx,1\nSubtotal,1\ny,2\n", "'Subtotal'")]
    [InlineData("a,b\n1,4 pears\n2,5 plums\n", "'b' holds numbers")]
    [InlineData("a,Q3\n1,\"1,3\"\n2,4\n5,\"2,4\"\n", "'Q3' may hold multiple-choice")]
    [InlineData("a,b,c\n1,0.5,0\n0.5,1,0.2\n0,0.2,1\n", "Import-CovarianceMatrix")]
    [InlineData("a,b\n1,2\n2,\n3,\n4,1\n", "filled 50.0% of 'b'")]
    public void What_is_probably_not_meant_warns(string text, string warning)
    {
        TrainingTable table = ReadBytes(Encoding.UTF8.GetBytes(text), new() { Missing = MissingPolicy.Mean });
        table.ToDataSet();
        Assert.Contains(warning, Assert.Single(table.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Each_rule_for_a_header_of_numbers_decides_its_own_example() =>
        Assert.All(NumericHeaderRules.All, rule =>
        {
            string[] lines = rule.Example.Split('/');
            RawRow[] rows = Array.ConvertAll(lines, RowOf);
            int[] numeric = [.. Enumerable.Range(0, rows[1].Count).Where(i => rows[1][i].IsNumber())];
            Assert.Same(rule, NumericHeaderRules.Deciding(new NumericFirstRow(rows, numeric)));

            string file = string.Join('\n', lines);
            if (rule.Verdict == NumericHeaderRules.Verdict.Header)
            {
                Assert.Equal(lines.Length - 1, Read(file).Observations);
            }
            else
            {
                Refused("AmbiguousHeader", () => Read(file));
            }
        });

    [Fact]
    public void What_comes_after_the_sample_is_still_checked()
    {
        static DataSet ReadColumn(Func<int, string> cell) =>
            Read("a,b\n" + string.Concat(Enumerable.Range(0, 3000).Select(i => $"{i % 9},{cell(i)}\n")));

        Refused("NotANumber", () => ReadColumn(i => i == 2500 ? "oops" : "1"), "line 2502", "oops");
        Refused("NotANumber", () => ReadColumn(i => i < 1200 ? "offline" : $"{i}"), "line 2", "offline");

        DataSet withLateNote = ReadColumn(i => i == 2500 ? "a note" : "");
        Assert.Equal("text", Assert.Single(withLateNote.LeftOut).Reason);

        DataSet withLateProof = ReadColumn(i => i < 2500 ? "\"1,234\"" : "\"1,5\"");
        Assert.Equal(1.234, withLateProof.Values[0][1]);
    }

    [Fact]
    public void Several_files_are_one_table_matched_by_name()
    {
        Assert.Equal(Expected, ReadFiles("a,b,c\n1.5,20,3\n", "C;host;A;b\n4;x;2,25;10\n1;y;4;50\n").Values);
        Refused("ColumnsDiffer", () => ReadFiles("a,b\n1,2\n", "a,z\n1,2\n"), "'b'", "-Property");
        Refused("ColumnsDiffer", () => ReadFiles("a,b\n1,2\n", "a,b,z\n1,2,7\n"), "'z'");
    }

    [Fact]
    public void A_counter_log_with_a_thousand_mostly_constant_counters_is_read_while_it_is_written()
    {
        const int EmptyCounter = 7;
        static string Line(string first, Func<int, string> cell)
        {
            IEnumerable<string> cells = Enumerable.Range(0, 1200).Select(cell).Prepend(first);
            return string.Join(',', cells.Select(text => $"\"{text}\"")) + "\r\n";
        }

        static string Reading(int sample, int counter) =>
            counter switch
            {
                EmptyCounter => " ",
                _ when sample == 0 && counter % 2 == 0 => " ",
                _ when counter % 4 == 0 => $"{sample * counter % 17}.5",
                _ => "0",
            };

        string header = Line("(PDH-CSV 4.0) (UTC)(0)", j => $@"\\H\Process(p{j})\% Time");
        string samples = string.Concat(Enumerable.Range(0, 31).Select(i => Line($"t{i}", j => Reading(i, j))));
        string unfinished = Line("t31", _ => "12")[..900];

        TrainingTable table = WithFile(Encoding.UTF8.GetBytes(header + samples + unfinished), path =>
        {
            using var writer = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.Read);
            return Collect(sink => DataFile.Read(path, sink));
        });
        DataSet data = table.ToDataSet();

        Assert.Equal(30, data.Observations);
        Assert.Equal(1199, data.Variables.Length);
        Assert.Equal("t1", data.Labels[0]);
        Assert.StartsWith("Left out 2 rows", Assert.Single(table.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void The_limits_on_cells_and_columns_say_what_they_are()
    {
        Refused("LimitExceeded", () => Read($"a,b\n1,{new string('x', 70_000)}\n"), "line 2", "65,536");
        Refused("LimitExceeded", () => Read(new string(',', 2_000_001) + "1\n"), "2,000,000");
    }

    private static RawRow RowOf(string line)
    {
        string[] cells = line.Split(',');
        RawRow row = new RawRow(new Origin("the example", "line")).Reset(1, cells.Length);
        for (int i = 0; i < cells.Length; i++)
        {
            row.SetText(i, cells[i]);
        }

        return row;
    }
}
