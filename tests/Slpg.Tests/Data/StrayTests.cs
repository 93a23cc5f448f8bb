using CsCheck;
using Slpg.Data;
using Slpg.Pca.Intake;

namespace Slpg.Tests;

/// <summary>Rows, columns and cells that are not what they seem to be.</summary>
public class StrayTests
{
    [Fact]
    public void A_row_of_another_size_is_named_at_either_edge_and_clean_rows_are_not() =>
        Gen.Select(Gen.Int[0, 10_000], Gen.Int[20, 1500], Gen.Int[2, 30])
            .Sample(
                (seed, count, width) =>
                {
                    string[] rows = Rows(seed, count, width);
                    string stray = $"odd1,{string.Join(',', Enumerable.Repeat("5000.5", width))}";

                    Assert.Empty(WarningsOf(width, rows));
                    Assert.Contains("-ExcludeRow 'odd1'", Assert.Single(WarningsOf(width, [stray, .. rows])));
                    Assert.Contains("-ExcludeRow 'odd1'", Assert.Single(WarningsOf(width, [.. rows, stray])));
                    Assert.Empty(WarningsOf(width, [.. rows[..10], stray, .. rows[10..]]));
                },
                seed: "0000000000001",
                iter: 20
            );

    [Fact]
    public void Tallies_among_transposed_variables_are_named_with_the_option_for_columns()
    {
        string[] genes = [.. Rows(1, 30, 4), "__unmapped,50.5,49.5,51.5,48.5"];

        Assert.Contains(
            "-ExcludeProperty '__unmapped'",
            Assert.Single(WarningsOf(4, genes, new() { Transpose = true }))
        );
        Assert.Empty(WarningsOf(4, genes, new() { Transpose = true, ExcludeProperty = ["__unmapped"] }));
    }

    [Fact]
    public void A_label_that_excludes_no_row_is_reported() =>
        Assert.Equal(
            ["-ExcludeRow 'r99' matches no row's label."],
            WarningsOf(2, Rows(1, 20, 2), new() { ExcludeRow = ["r3", "r99"] })
        );

    [Fact]
    public void A_titled_table_with_the_same_header_and_labels_is_read_with_a_warning()
    {
        TrainingTable table = Table("day,a,b\n01,1,2\n02,3,1\n\nSecond site\nday,a,b\n01,2,2\n02,5,1\n");

        Assert.Equal(4, table.ToDataSet().Observations);
        Assert.Contains(table.Warnings, warning =>
            warning.Contains("'Second site'") && warning.Contains("second table")
        );
    }

    [Fact]
    public void Limits_are_substituted_and_the_recipe_remembers_it()
    {
        DataSet data = Read("a,b\n<0.05,1\n0.5,>100\n0.75,3\n", new() { BelowLimit = 0.5 });

        Assert.Equal(
            [
                [0.025, 1],
                [0.5, 100],
                [0.75, 3],
            ],
            data.Values
        );
        Assert.Contains(data.Preparation, step => step is { Kind: "BelowLimit", Value: "0.5" });
    }

    [Fact]
    public void Stripping_notes_leaves_labels_and_units_alone()
    {
        const string Text = "site,size,a\n1 Main St,1 GiB,4.5 p\n2 High St,512 MiB,2\n3 Low St,256 MiB,(7) lively\n";

        DataSet data = Read(Text, new() { StripNote = true });

        Assert.Equal(
            [
                [1024, 4.5],
                [512, 2],
                [256, 7],
            ],
            data.Values
        );
        Assert.Equal("1 Main St", data.Labels[0]);
    }

    [Fact]
    public void Repeated_samples_can_be_averaged()
    {
        const string Text =
            "time,metric,value\n10:00,a,1\n10:00,a,2\n10:00,a,6\n10:00,b,5\n10:01,a,4\n10:01,b,7\n10:01,b,\n";

        Assert.Equal(
            [
                [3, 5],
                [4, 7],
            ],
            Read(Text, new() { AverageRepeats = true }).Values
        );
        Assert.Contains(Table(Text).Warnings, warning => warning.Contains("-AverageRepeats"));
    }

    [Fact]
    public void The_parts_of_a_date_make_a_label_unless_one_is_asked_for()
    {
        const string Text = "Year,Month,Day,Hour,a,b\n2031,3,4,9,1.5,2\n2031,3,4,10,2.5,1\n";

        Assert.Equal(["2031-03-04 09:00:00", "2031-03-04 10:00:00"], Read(Text).Labels);
        Assert.Equal(["a", "b"], Read(Text).Variables);
        Assert.Equal(["Hour", "a"], Read(Text, new() { Property = ["Hour", "a"] }).Variables);
    }

    [Fact]
    public void A_data_set_says_how_it_was_read() =>
        Assert.Equal(
            ["Label: 'host'", "Variables: 'used', 'load'", "In MiB: 'used'", "Not variables: 'state'"],
            Read("Report\nhost;used;load;state\nx;5 MiB;1;up\ny;7 MiB;2;down\n").Reading[^4..]
        );

    [Fact]
    public void Names_that_never_come_again_are_refused_with_the_limit()
    {
        string records = string.Concat(Enumerable.Range(0, 30_000).Select(k => $"{{\"n{k}\": \"x\", \"a\": {k}}}\n"));
        string samples = string.Concat(Enumerable.Range(0, 30_000).Select(k => $"{1_900_000_000 + k},n{k},1\n"));

        Refused("LimitExceeded", () => Read(records), "nearly all gaps");
        Refused("LimitExceeded", () => Read($"time,metric,value\n{samples}"), "30,000 different names");
    }

    [Fact]
    public void A_saved_reply_may_have_comments_and_trailing_commas()
    {
        string reply = File.ReadAllText(Sample("exports/query-range.json"));

        Assert.Equal(Read(reply).Values, Read($"// Saved by hand\n{reply.Replace("]]}", "],]}")}").Values);
    }

    [Fact]
    public void An_error_spells_out_escape_codes() =>
        Refused("NotANumber", () => Read("a,b\n1,2\n3,4\n5,\u001b[2J\n"), @"'\x1B[2J'");

    private static TrainingTable Table(string text, ReadOptions options = null) =>
        ReadBytes(System.Text.Encoding.UTF8.GetBytes(text), options);

    private static string[] Rows(int seed, int count, int width)
    {
        var random = new Random(seed);
        string Cell(int column) =>
            FormattableString.Invariant($"{MathNet.Numerics.Distributions.Normal.Sample(random, 50, 3):F2}");
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(k => $"r{k},{string.Join(',', Enumerable.Range(0, width).Select(Cell))}"),
        ];
    }

    private static string[] WarningsOf(int width, string[] rows, ReadOptions options = null)
    {
        string header = string.Join(',', Enumerable.Range(0, width).Select(j => $"c{j}").Prepend("id"));
        return [.. Table($"{header}\n{string.Join('\n', rows)}\n", options).Warnings];
    }
}
