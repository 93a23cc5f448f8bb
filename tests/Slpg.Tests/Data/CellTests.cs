using System.Globalization;
using System.Text;
using CsCheck;
using Slpg.Data.Cells;

namespace Slpg.Tests;

public class CellTests
{
    [Theory]
    [InlineData("12", "Number", 12)]
    [InlineData("-3.5", "Point", -3.5)]
    [InlineData("0,03125", "Comma", 0.03125)]
    [InlineData(" .5 ", "Point", 0.5)]
    [InlineData("1.234", "MaybePoint", 1.234)]
    [InlineData("845,380", "MaybeComma", 845.38)]
    [InlineData("0,125", "Comma", 0.125)]
    [InlineData("1234,567", "Comma", 1234.567)]
    [InlineData("1,234.5", "Point", 1234.5)]
    [InlineData("1.234,5", "Comma", 1234.5)]
    [InlineData("1,234,567", "Point", 1234567)]
    [InlineData("1.234.567", "Comma", 1234567)]
    [InlineData("1 234,567", "Comma", 1234.567)]
    [InlineData("1'234.5", "Point", 1234.5)]
    [InlineData("12,34,567.5", "Point", 1234567.5)]
    [InlineData("1\u00A0234", "Number", 1234)]
    [InlineData("1.5e3", "Point", 1500)]
    [InlineData("1,234E-02", "Comma", 0.01234)]
    [InlineData("+7", "Number", 7)]
    [InlineData("\u22122", "Number", -2)]
    [InlineData("12.75-", "Point", -12.75)]
    [InlineData("32.5%", "Point", 32.5)]
    [InlineData("-$1,200.50", "Point", -1200.5)]
    [InlineData("($4)", "Number", -4)]
    [InlineData("3,20 €", "Comma", 3.2)]
    [InlineData("CHF 5", "Number", 5)]
    [InlineData("３２．５", "Point", 32.5)]
    public void Numbers_as_people_write_them(string text, string kind, double value)
    {
        CellKind found = CellText.Classify(text, out double read);

        Assert.Equal(kind, found.ToString());
        Assert.Equal(value, read);
    }

    [Theory]
    [InlineData("Blank", " ", "\u00A0")]
    [InlineData("Missing", "NA", "nan", "NULL", "#N/A", "#DIV/0!")]
    [InlineData("Boolean", "True", "FALSE")]
    [InlineData("Infinite", "Inf", "-Infinity", "1e999")]
    [InlineData("Text", "2026-03-04", "03.04.2026", "3.4.26", "12:30", "1/2", "10.0.0.1", "1.2.")]
    [InlineData("Text", "3.l5", "1,23,4", "--1", "-", ".", "$", "1e", "e5", "5 kg", "1 2", "0x1F", "5%%")]
    public void Everything_else(string kind, params string[] texts) =>
        Assert.All(texts, text => Assert.Equal(kind, CellText.Classify(text, out _).ToString()));

    [Fact]
    public void Every_digit_string_reads_as_the_framework_reads_it()
    {
        Gen<string> texts = Gen.Select(Gen.Char['0', '9'].Array[1, 30], Gen.Int[0, 29], (digits, pointAt) =>
        {
            string whole = new(digits);
            return "-" + (pointAt > 0 && pointAt < whole.Length ? whole.Insert(pointAt, ".") : whole);
        });

        ForAll(texts, 2000, text =>
        {
            double expected = double.Parse(text, CultureInfo.InvariantCulture);

            CellKind kind = PlainNumber.Parse<byte>(Encoding.ASCII.GetBytes(text), out double fromBytes);
            CellText.Classify(text.Replace('.', ','), out double withComma);
            CellText.Classify(text.Replace('-', '\u2212'), out double decorated);

            Assert.True(kind.IsNumber());
            Assert.Equal([expected, expected, expected], [fromBytes, withComma, decorated]);
        });
    }
}
