using System.Globalization;
using System.IO.Compression;
using System.Text;
using CsCheck;
using Slpg.Data;
using Slpg.Data.Sources;
using Slpg.Data.Tables;

namespace Slpg.Tests;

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
        "\"(PDH-TSV 4.0) (UTC)(0)\"\t\"a\"\t\"b\"\t\"c\"\n\"01/02/2026 09:00:00.1\"\t\" \"\t\"9\"\t\" \"\n\"t1\"\t\"1.5\"\t\"20\"\t\"3\"\n\"t2\"\t\"2.25\"\t\"10\"\t\"4\"\n\"t3\"\t\"4\"\t\"50\"\t\"1\"\n",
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
        Assert.Equal((names, leftOut), (string.Join('|', data.Variables), data.LeftOut.Length));
        Assert.Equal(Expected, data.Values);
    }

    [Theory]
    [InlineData("a,b\n1,2\n3.l5,4\n5,6\n", "NotANumber", "line 3", "'a'", "3.l5", "-MissingValue")]
    [InlineData("a,b\nn.d.,2\nn.d.,4\nn.d.,6\n1.5,1\n2.5,1\n", "NotANumber", "line 2", "n.d.")]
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

    [Fact]
    public void Options_settle_what_is_doubtful()
    {
        const string Doubtful = "a,b\n\"845,380\",1\n\"1,612\",2\n";
        Assert.Equal(845380, Read(Doubtful, new() { Culture = new CultureInfo("en-US") }).Values[0][0]);
        Assert.Equal(845.38, Read(Doubtful, new() { Culture = new CultureInfo("de-DE") }).Values[0][0]);
        Assert.Equal(845380, Read(Doubtful + "7,2.5\n").Values[0][0]);
        Assert.Equal(["7", "3"], Read("7,3\n1,2\n4,5\n", new() { HasHeader = true }).Variables);
        Assert.Equal(3, Read("2019,2020\n1,2\n4,5\n", new() { HasHeader = false }).Observations);
        Assert.Equal(
            [
                [1, 2],
                [5, 6],
            ],
            Read("a,b\n1,2\n-200.0,4\n3,?\n5,6\n", new() { MissingValue = ["-200", "?"] }).Values
        );
        Assert.Equal(["t", "a"], Read("Rate,1000\nChannels,2\nt,a\n1,2\n2,5\n", new() { Skip = 2 }).Variables);
        Assert.Equal(["7", "8"], Read("id,b\n7,2\n8,4\n", new() { Label = "ID" }).Labels);
        Assert.Equal(["c", "x[0]"], Read("x[0],b,c\n1,2,3\n3,4,5\n", new() { Property = ["c", "X[0]"] }).Variables);
        Assert.Equal(
            ["Тип", "b"],
            ReadBytes(
                    CodePagesEncodingProvider.Instance.GetEncoding(1251).GetBytes("Тип,b\n1,2\n"),
                    new() { Encoding = CodePagesEncodingProvider.Instance.GetEncoding(1251) }
                )
                .ToDataSet()
                .Variables
        );
        Refused("ColumnNotFound", () => Read("a,b\n1,2\n", new() { Property = ["z"] }), "'z'", "'a', 'b'");
        Refused("MissingValue", () => Read("a,b\n1,\n1,2\n", new() { Missing = MissingPolicy.Error }), "line 2", "'b'");
    }

    [Fact]
    public void Variables_in_rows_are_transposed()
    {
        DataSet data = Read(
            "gene\tabout\ts1\ts2\ts3\na\tkinase\t1.5\t2.25\t4\nb\tother\t20\t10\t50\nc\tmore\t3\t4\t1\n",
            new() { Transpose = true }
        );
        Assert.Equal(Expected, data.Values);
        Assert.Equal(["a", "b", "c", "s1", "s2", "s3"], data.Variables.Concat(data.Labels));
        Refused(
            "NotANumber",
            () => Read(",s1,s2,s3\na,1,2,3\nb,4,oops,6\nc,1,1,2\n", new() { Transpose = true }),
            "line 3",
            "'b'",
            "oops"
        );
    }

    [Fact]
    public void Random_tables_in_random_dialects_read_back() =>
        ForAll(Gen.Select(Gen.Int[2, 40], Gen.Int[2, 9], Gen.Int), 400, c =>
        {
            var random = new Random(c.Item3);
            T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
            (string delimiter, string end, string mark) = (
                Pick(",", ";", "\t", "|"),
                Pick("\n", "\r\n", "\r"),
                Pick(".", ",")
            );
            var style = new NumberFormatInfo
            {
                NumberDecimalSeparator = mark,
                NumberGroupSeparator = Pick(mark == "." ? "," : ".", " ", "'"),
            };
            (string format, string unit, bool quoteAll, bool labelled) = (
                Pick("R", "F2", "N2", "E12"),
                Pick("{0}", "{0}%", "{0} €", " {0} "),
                Pick(true, false),
                Pick(true, false)
            );
            double[][] values = Gaussian(c.Item1, c.Item2, c.Item3)
                .Map(value => Math.Round(value * Pick(1, 100, 1e5), 2) + 0.0)
                .ToArray();
            string[] names =
            [
                .. Enumerable.Range(0, c.Item2).Select(j => Pick("Größe", "a,b", "x;y", "say \"hi\"", "% Time") + j),
            ];
            string Line(IEnumerable<string> cells) =>
                string.Join(
                    delimiter,
                    cells.Select(cell =>
                        quoteAll || cell.Contains(delimiter) || cell.Contains('"')
                            ? $"\"{cell.Replace("\"", "\"\"")}\""
                            : cell
                    )
                );
            string text =
                Pick("", "#TYPE Some.Type" + end, $"sep={delimiter}{end}", "A title" + end + end)
                + Line(labelled ? ["when", .. names] : names)
                + end
                + string.Concat(
                    values.Select(
                        (row, k) =>
                            Line(
                                (labelled ? [$"2026-01-02 10:{k:00}"] : Array.Empty<string>()).Concat(
                                    row.Select(value => unit.Replace("{0}", value.ToString(format, style)))
                                )
                            ) + Pick(end, end, end + end)
                    )
                );
            Encoding encoding = Pick(
                Encoding.UTF8,
                new UTF8Encoding(false),
                Encoding.Unicode,
                new UnicodeEncoding(false, false),
                Encoding.BigEndianUnicode,
                Encoding.UTF32,
                TextDialect.Legacy
            );
            byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];
            DataSet data = ReadBytes(Pick(true, false, false) ? Gzip(bytes) : bytes).ToDataSet();
            Assert.Equal(names, data.Variables);
            Assert.Equal(values, data.Values);
        });

    [Theory, InlineData(MissingPolicy.DropRow), InlineData(MissingPolicy.Mean)]
    public void Streaming_with_gaps_gives_what_holding_the_rows_gives(MissingPolicy policy)
    {
        // Column 2 has its first value after the sample and after folding has begun. Column 4 never has one.
        Matrix values = Gaussian(5000, 4, 1) + 1e6;
        bool IsGap(int i, int j) => (j == 1 && i < 1500) || (j == 2 && i % 7 == 0) || j == 3;
        byte[] file = Encoding.UTF8.GetBytes(
            "a,b,c,d\n"
                + string.Concat(
                    Enumerable
                        .Range(0, 5000)
                        .Select(i =>
                            string.Join(
                                ',',
                                Enumerable
                                    .Range(0, 4)
                                    .Select(j => IsGap(i, j) ? "" : values[i, j].ToString(CultureInfo.InvariantCulture))
                            ) + "\n"
                        )
                )
        );
        double[] means =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(j => Enumerable.Range(0, 5000).Where(i => !IsGap(i, j)).Average(i => values[i, j] - 1e6) + 1e6),
        ];
        double[][] rows =
        [
            .. Enumerable
                .Range(0, 5000)
                .Where(i => policy == MissingPolicy.Mean || !(IsGap(i, 1) || IsGap(i, 2)))
                .Select(i => Enumerable.Range(0, 3).Select(j => IsGap(i, j) ? means[j] : values[i, j]).ToArray()),
        ];
        foreach (bool keepRows in new[] { true, false })
        {
            Covariance covariance = ReadBytes(file, new() { Missing = policy }, keepRows).ToCovariance(new(true));
            Assert.Equal((rows.Length, 5000 - rows.Length + 1), (covariance.Observations, covariance.LeftOut.Length));
            Near(TwoPassCovariance(rows.ToOracle()), covariance.Values.ToOracle(), 1e-9);
        }
    }

    [Fact]
    public void What_comes_after_the_sample_is_still_checked()
    {
        static string Table(Func<int, string> cell) =>
            "a,b\n" + string.Concat(Enumerable.Range(0, 3000).Select(i => $"{i % 9},{cell(i)}\n"));
        Refused("NotANumber", () => Read(Table(i => i == 2500 ? "oops" : "1")), "line 2502", "oops");
        Refused("NotANumber", () => Read(Table(i => i < 1200 ? "offline" : $"{i}")), "line 2", "offline");
        Assert.Equal("text", Assert.Single(Read(Table(i => i == 2500 ? "a note" : "")).LeftOut).Reason);
        Assert.Equal(1.234, Read(Table(i => i < 2500 ? "\"1,234\"" : "\"1,5\"")).Values[0][1]);
    }

    [Fact]
    public void Several_files_are_one_table_matched_by_name()
    {
        static DataSet Both(string first, string second) =>
            Collect(table =>
                    Array.ForEach([first, second], text =>
                        DelimitedText.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), text[..1], table, () => 0)
                    )
                )
                .ToDataSet();
        Assert.Equal(Expected, Both("a,b,c\n1.5,20,3\n", "C;host;A;b\n4;x;2,25;10\n1;y;4;50\n").Values);
        Refused("ColumnsDiffer", () => Both("a,b\n1,2\n", "a,z\n1,2\n"), "'b'", "-Property");
        Refused("ColumnsDiffer", () => Both("a,b\n1,2\n", "a,b,z\n1,2,7\n"), "'z'");
    }

    [Fact]
    public void A_counter_log_with_a_thousand_mostly_constant_counters_is_read_while_it_is_written()
    {
        string Line(string first, Func<int, string> cell) =>
            string.Join(',', Enumerable.Range(0, 1200).Select(cell).Prepend(first).Select(text => $"\"{text}\""))
            + "\r\n";
        string log =
            Line("(PDH-CSV 4.0) (UTC)(0)", j => $@"\\H\Process(p{j})\% Time")
            + Line("t0", j => j % 2 == 0 || j == 7 ? " " : "0")
            + string.Concat(
                Enumerable
                    .Range(1, 30)
                    .Select(i => Line($"t{i}", j => j == 7 ? " "
                            : j % 4 == 0 ? $"{(i * j) % 17}.5"
                            : "0"))
            )
            + Line("t31", _ => "12")[..900];
        TrainingTable table = WithFile(Encoding.UTF8.GetBytes(log), path =>
        {
            using var writer = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.Read);
            return Collect(t => DataFile.Read(path, t));
        });
        DataSet data = table.ToDataSet();
        Assert.Equal((30, 1199, "t1"), (data.Observations, data.Variables.Length, data.Labels[0]));
        Assert.StartsWith("Left out 2 rows", Assert.Single(table.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Gzip_must_be_whole_and_within_the_limit()
    {
        byte[] packed = Gzip(
            Encoding.UTF8.GetBytes("a,b\n" + string.Concat(Enumerable.Range(0, 999).Select(i => $"{i},{i * i}\n")))
        );
        Assert.Equal(1000, ReadBytes([.. packed, .. Gzip("5,6\n"u8.ToArray())]).ToDataSet().Observations);
        Assert.All(new[] { 1, 8, 300 }, cut => Refused("UnreadableFile", () => ReadBytes(packed[..^cut]), "gzip"));
        byte[] member = Gzip([.. Enumerable.Repeat((byte)' ', 1 << 15).Append((byte)'\n')]),
            bomb = Gzip([.. Enumerable.Repeat((byte)'\n', 1 << 24)]);
        Refused(
            "LimitExceeded",
            () =>
                new UnpackingStream(
                    new MemoryStream([.. member, .. Enumerable.Repeat(bomb, 20).SelectMany(part => part)]),
                    1000,
                    "x"
                ).ReadAtLeast(new byte[300 << 20], 300 << 20),
            "256 MB"
        );
    }

    [Fact]
    public void The_limits_on_cells_and_columns_say_what_they_are()
    {
        Refused("LimitExceeded", () => Read($"a,b\n1,{new string('x', 70_000)}\n"), "line 2", "65,536");
        Refused("LimitExceeded", () => Read(new string(',', 2_000_001) + "1\n"), "2,000,000");
    }

    [Theory]
    [InlineData("Zeit,b\n46001,2\n46002,1\n46003,5\n46007,2\n46009,0\n", "-Label 'Zeit'")]
    [InlineData("a,b\n1,2\n2,1\n3,5\n1,1\n7,9\n", "sum of the others")]
    [InlineData("id,a\nx,1\nSubtotal,1\ny,2\n", "'Subtotal'")]
    [InlineData("a,b\n1,4.40 ms\n2,4.66 ms\n", "'b' holds numbers")]
    [InlineData("a,b,c\n1,0.5,0\n0.5,1,0.2\n0,0.2,1\n", "Import-CovarianceMatrix")]
    [InlineData("a,b\n1,2\n2,\n3,\n4,1\n", "filled 50.0% of 'b'")]
    public void What_is_probably_not_meant_warns(string text, string warning)
    {
        TrainingTable table = ReadBytes(Encoding.UTF8.GetBytes(text), new() { Missing = MissingPolicy.Mean });
        table.ToDataSet();
        Assert.Contains(warning, Assert.Single(table.Warnings), StringComparison.Ordinal);
    }

    private static byte[] Gzip(byte[] content)
    {
        var packed = new MemoryStream();
        using (var writer = new GZipStream(packed, CompressionLevel.Optimal))
        {
            writer.Write(content);
        }

        return packed.ToArray();
    }
}
