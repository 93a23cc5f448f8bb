using System.Globalization;
using CsCheck;
using Slpg.Data.Cells;
using Slpg.Pca.Intake;
using Slpg.Preparation;

namespace Slpg.Tests;

/// <summary>Numbers that carry their units in their cells.</summary>
public class UnitTests
{
    [Theory]
    [InlineData("694 MiB/1.5 GiB/512 KiB/2 MiB", "MiB", new double[] { 694, 1536, 0.5, 2 })]
    [InlineData("19ms/1.2 s/250 µs/3ms", "ms", new double[] { 19, 1200, 0.25, 3 })]
    [InlineData("27 °C/-3,5 °C/0", "°C", new double[] { 27, -3.5, 0 })]
    [InlineData("8.5%/0/12 %", "%", new double[] { 8.5, 0, 12 })]
    [InlineData("$4/5.5/6 USD", "$", new double[] { 4, 5.5, 6 })]
    [InlineData("12 ops/7 ops", "ops", new double[] { 12, 7 })]
    [InlineData("20G/512M/1.5G", "Gi", new double[] { 20, 0.5, 1.5 })]
    [InlineData("950/1.2 K/2 Mil", "K", new double[] { 0.95, 1.2, 2000 })]
    public void A_column_is_read_in_its_commonest_unit(string cells, string unit, double[] expected)
    {
        TrainingTable table = Training(Column(cells));

        Assert.Equal([unit], table.Units);
        Assert.Equal(expected, Cells(table.ToDataSet()), (a, b) => Math.Abs(a - b) <= 1e-12 * Math.Abs(a));
    }

    [Theory]
    [InlineData("5 MiB/3 ms/4 MiB", "3 ms")]
    [InlineData("20 °C/68 °F", "68 °F")]
    [InlineData("5 ms/3/4 ms", "'3'")]
    [InlineData("$5/¥500", "¥500")]
    public void Units_that_no_factor_converts_are_refused(string cells, string mention) =>
        Refused("MixedUnits", () => Read(Column(cells)), mention, "line 3");

    [Theory]
    [InlineData("1A/2B/3C")]
    [InlineData("1h/2h/24h")]
    [InlineData("3 March/4 April")]
    [InlineData("1st/2nd/3rd")]
    public void Codes_that_start_with_a_number_stay_text(string cells) =>
        Refused("NoNumericColumns", () => Read(Column(cells)));

    [Fact]
    public void Small_sizes_are_told_from_codes_by_a_zero_or_by_their_neighbours() =>
        Assert.Equal([12, 0, 20, 17], Cells(Read("disk,size,used\na,12G,0\nb,20G,17G\n")));

    [Fact]
    public void Headings_may_be_quantities() =>
        Assert.Equal(["400 nm", "410 nm"], Read("400 nm,410 nm\n1,2\n3,5").Variables);

    [Fact]
    public void Later_rows_and_files_are_held_to_the_unit()
    {
        Assert.Equal([5, 2000], Cells(ReadFiles(Column("5 ms"), Column("2 s"))));
        Refused("MixedUnits", () => ReadFiles(Column("5 ms"), Column("2 kg")), "cannot be converted to ms");
        Refused("MixedUnits", () => Read("a\n" + Lines(1500, k => k == 1400 ? "50%" : "0.5")), "line 1402");
    }

    [Fact]
    public void New_rows_are_converted_to_the_units_that_are_required()
    {
        var recipe = new Recipe([Recipe.Step(Recipe.Unit, "x", Units.Fraction)]);
        var options = new Data.ReadOptions { Required = ["x"], Recipe = recipe };

        Assert.Equal(0.345, Cells(Read(Column("34.5%"), options)).Single(), 1e-15);
        Assert.Equal([0.25], Cells(Read(Column("0.25"), options)));
    }

    [Theory]
    [InlineData("GiB", "MB", 1073.741824)]
    [InlineData("h", "ms", 3.6e6)]
    [InlineData("Mbps", "kb/s", 1000.0)]
    [InlineData("req/s", "req/min", 60.0)]
    [InlineData(Units.Fraction, "%", 100.0)]
    [InlineData("MB", "Mb", null)]
    [InlineData("°C", "°F", null)]
    public void Factors(string from, string to, double? expected) =>
        Assert.Equal(expected ?? double.NaN, Units.Factor(from, to) ?? double.NaN, 1e-9);

    [Fact]
    public void Random_sizes_with_mixed_prefixes_read_back() =>
        ForAll(Gen.Select(Gen.Int[1, 999], Gen.Int[0, 3]).Array[2, 20], 100, sizes =>
        {
            string[] units = ["B", "KiB", "MiB", "GiB"];
            string Cell((int Count, int Power) size) =>
                string.Create(CultureInfo.InvariantCulture, $"{size.Count / 4.0} {units[size.Power]}");

            TrainingTable table = Training(Column(string.Join('/', sizes.Select(Cell))));

            double toBytes = Math.Pow(1024, Array.IndexOf(units, table.Units[0]));
            Assert.Equal(
                sizes.Select(size => size.Item1 / 4.0 * Math.Pow(1024, size.Item2)),
                Cells(table.ToDataSet()).Select(value => value * toBytes)
            );
        });

    private static string Column(string cells) =>
        "id\tx\n" + string.Concat(cells.Split('/').Select(cell => $"r\t{cell}\n"));
}
