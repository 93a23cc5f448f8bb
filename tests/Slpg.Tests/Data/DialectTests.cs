using System.Globalization;
using System.Text;
using CsCheck;
using Slpg.Data.Sources;

namespace Slpg.Tests;

/// <summary>The same table reads alike in any delimiter, number format, encoding and packing.</summary>
public class DialectTests
{
    private static readonly Encoding[] Encodings =
    [
        Encoding.UTF8,
        new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
        Encoding.Unicode,
        new UnicodeEncoding(bigEndian: false, byteOrderMark: false),
        Encoding.BigEndianUnicode,
        Encoding.UTF32,
        CodePagesEncodingProvider.Instance.GetEncoding(1252),
    ];

    [Fact]
    public void Random_tables_in_random_dialects_read_back() =>
        ForAll(Gen.Select(Gen.Int[2, 40], Gen.Int[2, 9], Gen.Int), 400, sizes =>
        {
            (int rows, int columns, int seed) = sizes;
            var writer = new RandomWriter(new Random(seed));
            string[] names = [.. Enumerable.Range(0, columns).Select(writer.Name)];
            double[][] values = Gaussian(rows, columns, seed).Map(writer.Rescale).ToArray();

            DataSet data = ReadBytes(writer.Save(writer.Write(names, values))).ToDataSet();

            Assert.Equal(names, data.Variables);
            Assert.Equal(values, data.Values);
        });

    [Fact]
    public void Gzip_may_have_several_members_but_must_be_whole()
    {
        string text = "a,b\n" + string.Concat(Enumerable.Range(0, 999).Select(i => $"{i},{i * i}\n"));
        byte[] packed = Gzipped(Encoding.UTF8.GetBytes(text));
        byte[] secondMember = Gzipped("5,6\n"u8.ToArray());

        Assert.Equal(1000, ReadBytes([.. packed, .. secondMember]).ToDataSet().Observations);
        Assert.All(new[] { 1, 8, 300 }, cut => Refused("UnreadableFile", () => ReadBytes(packed[..^cut]), "gzip"));
    }

    [Fact]
    public void A_gzip_bomb_is_refused_at_the_limit()
    {
        byte[] member = Gzipped(new byte[16 << 20]);
        byte[] bomb = [.. Enumerable.Repeat(member, 20).SelectMany(bytes => bytes)];
        using var unpacked = new UnpackingStream(new MemoryStream(bomb), 1000, "x");
        byte[] buffer = new byte[300 << 20];

        Refused("LimitExceeded", () => unpacked.ReadAtLeast(buffer, buffer.Length), "256 MB");
    }

    /// <summary>Writes tables in a dialect that it draws at random.</summary>
    private sealed class RandomWriter(Random random)
    {
        public string Name(int column) => Pick("Größe", "a,b", "x;y", "say \"hi\"", "% Time") + column;

        /// <summary>To two decimals, which every format keeps. Adding zero turns −0 into 0.</summary>
        public double Rescale(double value) => Math.Round(value * Pick(1, 100, 1e5), 2) + 0.0;

        public string Write(string[] names, double[][] values)
        {
            string delimiter = Pick(",", ";", "\t", "|");
            string end = Pick("\n", "\r\n", "\r");
            bool quotesAll = Pick(true, false);
            bool hasLabels = Pick(true, false);
            Func<double, string> format = NumberFormat();

            string Quote(string cell) =>
                quotesAll || cell.Contains(delimiter) || cell.Contains('"')
                    ? $"\"{cell.Replace("\"", "\"\"")}\""
                    : cell;
            string Line(string label, IEnumerable<string> cells) =>
                string.Join(delimiter, (hasLabels ? cells.Prepend(label) : cells).Select(Quote)) + end;

            var text = new StringBuilder(
                Pick("", "#TYPE Some.Type" + end, $"sep={delimiter}{end}", "A title" + end + end)
            );
            text.Append(Line("when", names));
            for (int k = 0; k < values.Length; k++)
            {
                text.Append(Line($"2026-01-02 10:{k:00}", values[k].Select(format)));
                text.Append(Pick("", "", end));
            }

            return text.ToString();
        }

        public byte[] Save(string text)
        {
            Encoding encoding = Pick(Encodings);
            byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];
            return Pick(true, false, false) ? Gzipped(bytes) : bytes;
        }

        private Func<double, string> NumberFormat()
        {
            string mark = Pick(".", ",");
            var style = new NumberFormatInfo
            {
                NumberDecimalSeparator = mark,
                NumberGroupSeparator = Pick(mark == "." ? "," : ".", " ", "'"),
            };
            string digits = Pick("R", "F2", "N2", "E12");
            string decoration = Pick("#", "#%", "# €", " # ");
            return value => decoration.Replace("#", value.ToString(digits, style));
        }

        private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
    }
}
