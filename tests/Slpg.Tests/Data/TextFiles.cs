using System.IO.Compression;
using System.Text;
using Slpg.Data;
using Slpg.Data.Sources;
using Slpg.Data.Tables;
using Slpg.Pca.Intake;

namespace Slpg.Tests;

/// <summary>Ways of handing text to the reader.</summary>
internal static class TextFiles
{
    /// <summary>A table that has read some text, for its warnings and what else it found.</summary>
    public static TrainingTable Training(string text, ReadOptions options = null) =>
        ReadInto(new TrainingTable(options ?? new(), keepRows: true), text);

    public static string Lines(int count, Func<int, string> line) =>
        string.Concat(Enumerable.Range(0, count).Select(k => line(k) + "\n"));

    /// <summary>All the values, row by row.</summary>
    public static double[] Cells(DataSet data) => [.. data.Values.SelectMany(row => row)];

    public static DataSet ReadFiles(params string[] texts)
    {
        var table = new TrainingTable(new ReadOptions(), keepRows: true);
        foreach (string text in texts)
        {
            ReadInto(table, text);
        }

        return table.ToDataSet();
    }

    public static T ReadInto<T>(T table, string text)
        where T : Table => WithFile(Encoding.UTF8.GetBytes(text), path =>
        {
            DataFile.Read(path, table);
            return table;
        });

    public static byte[] Gzipped(byte[] content)
    {
        var packed = new MemoryStream();
        using (var writer = new GZipStream(packed, CompressionLevel.Optimal))
        {
            writer.Write(content);
        }

        return packed.ToArray();
    }
}
