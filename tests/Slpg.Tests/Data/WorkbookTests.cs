using Slpg.Data;
using Slpg.Data.Cells;
using Slpg.Data.Sources;
using static Slpg.Tests.Packages;

namespace Slpg.Tests;

public class WorkbookTests
{
    [Theory, InlineData("load.xlsx", "2026-03-01 00:00:00"), InlineData("load.xls", "web1")]
    public void A_workbook_gives_its_first_sheet_of_numbers(string file, string label)
    {
        DataSet data = Load(file);
        Assert.Equal(["cpu", "memory", "disk"], data.Variables);
        Assert.Equal(label, data.Labels[0]);
        Assert.Equal([1.5, 10, 3, 2.5, 14, 1, 4, 9, 2, 3.25, 20, 7], data.Values.SelectMany(row => row));
    }

    [Fact]
    public void Other_sheets_are_named_and_can_be_chosen()
    {
        byte[] workbook = File.ReadAllBytes(Sample("load.xlsx"));
        Assert.Contains(ReadBytes(workbook).Warnings, warning => warning.Contains("not 'Other'"));
        Assert.Equal(["a", "b"], ReadBook(workbook, new() { Worksheet = "other" }).Variables);
        Assert.Equal(["Notes", "Load", "Other"], Workbook.SheetNames(Sample("load.xlsx")));
        Refused("SheetNotFound", () => ReadBook(workbook, new() { Worksheet = "x" }), "'Notes', 'Load', 'Other'");
    }

    [Fact]
    public void A_workbook_that_is_cut_short_says_so()
    {
        Refused("UnreadableFile", () => ReadBook(File.ReadAllBytes(Sample("load.xlsx"))[..^200]), "Excel");
        Refused("UnreadableFile", () => ReadBook(File.ReadAllBytes(Sample("load.xls"))[..1000]), "Excel");
    }

    [Fact]
    public void A_row_of_errors_is_a_gap_and_an_empty_row_is_not()
    {
        DataSet data = ReadBook(Xlsx("a,b|1,2|,|#N/A,#DIV/0!|3,5|4,1"));
        Assert.StartsWith("row 4 ", Assert.Single(data.LeftOut).Name);
    }

    [Fact]
    public void A_row_of_errors_in_an_xls_file_is_reported()
    {
        // The oldest form of the format, BIFF2, is a plain list of records: an id, a length, and the content.
        static byte[] Record(byte id, byte[] content) => [id, 0, (byte)content.Length, 0, .. content];
        static byte[] Place(byte row) => [row, 0, 0, 0, 0, 0, 0];
        static byte[] Number(byte row, double value) => Record(3, [.. Place(row), .. BitConverter.GetBytes(value)]);
        byte[] start = [.. Record(9, [2, 0, 0x10, 0]), .. Record(0x43, [0, 0, 0, 0])];
        byte[] notAvailable = Record(5, [.. Place(1), 0x2A, 1]);
        byte[] file = [.. start, .. Number(0, 1.5), .. notAvailable, .. Number(3, 4), .. Record(0x0A, [])];

        DataSet data = Collect(table => Workbook.Read(new MemoryStream(file), "it", table)).ToDataSet();
        Assert.Equal(2, data.Observations);
        Assert.StartsWith("row 2 ", Assert.Single(data.LeftOut).Name);
    }

    [Theory, InlineData("=", false), InlineData("=0", true)]
    public void A_formula_with_no_result_is_refused_only_in_a_variable(string formula, bool asksForCalculation)
    {
        byte[] column = Xlsx($"a,b,c|1,2,{formula}|3,5,{formula}", "", asksForCalculation);
        Refused("NotFinite", () => ReadBook(column), "'c'", "row 2", "never calculated", "save it");
        Assert.Equal(["a", "b"], ReadBook(column, new() { ExcludeProperty = ["c"] }).Variables);

        byte[] totals = Xlsx(
            $"Report,{formula}|site,a,b|x,1,2|y,3,5|Total,{formula},{formula}",
            "",
            asksForCalculation
        );
        Assert.Equal(["x", "y"], ReadBook(totals).Labels);
    }

    [Theory, InlineData("=0", false), InlineData("=4", true)]
    public void A_formula_that_came_to_zero_is_zero(string other, bool asksForCalculation) =>
        Assert.Equal([1, 0], ReadBook(Xlsx($"a,b|1,=0|3,{other}", "", asksForCalculation)).Values[0]);

    [Theory]
    [InlineData("Load by site,,|site,a,b|x,1,2|y,3,5", "A1:C1", "a;b")]
    [InlineData("a,,b,|1,,2,|3,,5,", "A1:B1 C1:D1 A2:B2 C2:D2 A3:B3 C3:D3", "a;b")]
    [InlineData("site,In,,Out,|,a,b,a,b|x,1,2,3,7|y,3,5,1,2", "A1:A2 B1:C1 D1:E1", "In a;In b;Out a;Out b")]
    public void Only_a_heading_over_several_columns_is_repeated(string grid, string merges, string names) =>
        Assert.Equal(names.Split(';'), ReadBook(Xlsx(grid, merges)).Variables);

    [Fact]
    public void A_merged_label_is_repeated_and_a_merged_measurement_is_not()
    {
        DataSet data = ReadBook(Xlsx("site,a,b|x,1,2|,3,5|y,4,1|z,,7", "A2:A3 B4:B5"));
        Assert.Equal(["x", "x", "y"], data.Labels);
    }

    [Fact]
    public void A_percent_format_keeps_the_fraction_and_marks_it()
    {
        var grid = new Grid();
        Workbook.Read(new MemoryStream(Xlsx("0.345%,34.5\",7")), "it", grid);

        RawRow row = Assert.Single(grid.Rows);
        Assert.Equal([0.345, 34.5, 7], row.Values);
        Assert.Equal([Units.Fraction, null, null], Enumerable.Range(0, 3).Select(row.Unit));
    }

    [Fact]
    public void Binary_and_strict_workbooks_are_read()
    {
        double[][] rows =
        [
            [1.5, 2.25],
            [3.5, 0.5],
            [2.5, 7.5],
        ];

        Assert.Equal(rows, ReadBook(Xlsb(rows)).Values);
        Assert.Equal(rows, ReadBook(Xlsx("a,b|1.5,2.25|3.5,0.5|2.5,7.5", schema: Strict)).Values);
    }

    [Fact]
    public void Dates_counted_from_1904_are_not_shifted() =>
        Assert.StartsWith("2031-03-04", ReadBook(File.ReadAllBytes(Sample("exports/dates-from-1904.xlsx"))).Labels[0]);

    [Fact]
    public void One_far_empty_cell_does_not_widen_the_rows_above_it()
    {
        byte[] workbook = File.ReadAllBytes(Sample("exports/far-empty-cell.xlsx"));

        Assert.Equal((10, 3), (ReadBook(workbook).Observations, ReadBook(workbook).Variables.Length));
    }

    [Fact]
    public void A_merged_note_above_the_header_is_not_the_header() =>
        Assert.Equal(
            ["Age"],
            ReadBook(Xlsx("or,a note,,,here|Name,Job,Age,Town,Team|x,p,41,u,k|y,q,35,v,l", "B1:D1")).Variables
        );

    private static DataSet ReadBook(byte[] workbook, ReadOptions options = null) =>
        ReadBytes(workbook, options).ToDataSet();

    /// <summary>Keeps a source's rows as they come.</summary>
    private sealed class Grid : IGridSink, IRowReceiver
    {
        public List<RawRow> Rows { get; } = [];

        public ReadOptions Options { get; } = new();

        public IRowReceiver Receiver(Origin origin, IReadOnlyList<string> names, bool hasNames, bool isLive) => this;

        public void Add(RawRow row) => Rows.Add(row.Keep());

        public void Finish() { }

        public void AddUnfinished(RawRow row) => Assert.Fail(row.Place);

        public void Add(SparseGrid grid) => Assert.Fail("A workbook is not sparse.");

        public void Describe(string sentence) { }

        public void Warn(string message) => Assert.Fail(message);

        public void LeaveOutColumn(string name, string reason) => Assert.Fail(reason);

        public void LeaveOutRows(string place, string reason, long count) => Assert.Fail(reason);
    }
}
