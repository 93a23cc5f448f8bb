using System.Text;
using Slpg.Data.Sources;

namespace Slpg.Tests;

/// <summary>Archives, the formats that are refused by name, and the limits on a file.</summary>
public class FileFormatTests
{
    private const string Table = "a,b\n1,2\n3,57\n";

    [Fact]
    public void A_zip_file_may_hold_notes_and_what_macos_adds()
    {
        byte[] zip = Packages.Zip(("set/", ""), ("README.txt", "Hi"), ("__MACOSX/._t.csv", "x"), ("set/t.csv", Table));
        var table = ReadBytes(zip);

        Assert.Equal([3, 57], table.ToDataSet().Values[1]);
        Assert.Contains(table.Warnings, warning => warning.Contains("not 'README.txt'"));
    }

    [Fact]
    public void A_zip_file_must_hold_one_table_and_be_whole()
    {
        Refused(
            "UnreadableFile",
            () => ReadBytes(Packages.Zip(("a.csv", Table), ("b.csv", Table))),
            "'a.csv', 'b.csv'"
        );
        Refused("UnreadableFile", () => ReadBytes(Packages.Zip()), "no table");

        byte[] zip = Packages.Zip(("a.csv", Table));
        Refused("UnreadableFile", () => ReadBytes(zip[..^30]), "zip");
        zip[zip.AsSpan().IndexOf("3,57"u8)] = (byte)'4';
        Refused("UnreadableFile", () => ReadBytes(zip), "checksum");
    }

    [Fact]
    public void A_packed_workbook_is_read_but_packing_has_a_limit()
    {
        byte[] once = Gzipped(Packages.Xlsx("a,b|1,2|3,57"));
        Assert.Equal([3, 57], ReadBytes(once).ToDataSet().Values[1]);
        Refused("LimitExceeded", () => ReadBytes(Gzipped(Gzipped(once))), "packed more than");
    }

    [Theory]
    [InlineData("1 1:0.5 7:2\n-1 2:1.5\n", "libsvm")]
    [InlineData("1 3:1 11:1\n0 5:1 7:1\n", "libsvm")]
    [InlineData("<?xml version=\"1.0\"?>\n<rows/>", "XML")]
    [InlineData("\x93NUMPY\x01\0", "NumPy")]
    [InlineData("ARROW1\0\0\x01", "read_feather")]
    [InlineData("BZh91AY&SY\x01", "bzip2")]
    public void A_foreign_file_is_named(string bytes, string says) =>
        Refused("UnreadableFile", () => ReadBytes(Encoding.Latin1.GetBytes(bytes)), says);

    [Fact]
    public void Foreign_workbooks_and_counter_logs_are_named()
    {
        Refused("UnreadableFile", () => ReadBytes(Packages.Zip(("META-INF/manifest.xml", ""))), "OpenDocument");

        static object ReadLog(string path) => Collect(table => DataFile.Read(path, table));
        Refused("UnreadableFile", () => WithFile([0, 0, 1, 0, 2], ReadLog, ".blg"), "is a binary counter log", "relog");
    }

    [Theory, InlineData("PAR1"), InlineData("CDF"), InlineData("ORC")]
    public void A_column_may_be_named_like_a_signature(string name) =>
        Assert.Equal([name, "b"], Read($"{name},b\n1,2\n3,5\n").Variables);

    [Fact]
    public void An_unclosed_quote_is_refused_long_before_the_end_of_the_file()
    {
        var endless = new Repeating("1,2,3\n"u8.ToArray());
        var file = new JoinedStream(new MemoryStream("a,b,c\n1,2,3\n1,\"2,3\n"u8.ToArray()), endless);

        Refused("LimitExceeded", () => Collect(table => DataFile.Read(file, "it", table)), "line 3", "65,536", "quote");
        Assert.InRange(endless.BytesRead, 0, 40 << 20);
    }

    private sealed class Repeating(byte[] line) : ForwardStream
    {
        public long BytesRead { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            for (int i = 0; i < buffer.Length; i++)
            {
                buffer[i] = line[(BytesRead + i) % line.Length];
            }

            BytesRead += buffer.Length;
            return buffer.Length;
        }
    }
}
