using Slpg.Data;
using Slpg.Data.Sources;

namespace Slpg.Storage.Formats;

/// <summary>A covariance as JSON, which keeps everything, or as a square table, which keeps the matrix.</summary>
internal static class CovarianceFile
{
    public static void WriteCsv(Stream stream, Covariance covariance) => CovarianceCsv.Write(stream, covariance);

    public static Covariance Read(string path, ReadOptions options)
    {
        using Stream file = DataFile.OpenSeekable(path);
        if (IsJson(path, file))
        {
            return JsonFormat.Covariance.Read(file, $"'{path}'");
        }

        string source = $"'{Path.GetFileName(path)}'";
        bool mayBeOurs = options is { Delimiter: null or ',', Encoding: null };
        if (mayBeOurs && CovarianceCsv.TryRead(file, source) is { } ours)
        {
            return ours;
        }

        file.Position = 0;
        var table = new SquareTable(options, source);
        DataFile.Read(file, source, table);
        return table.ToCovariance();
    }

    private static bool IsJson(string path, Stream file) =>
        Path.GetExtension(path).Equals(".json", StringComparison.OrdinalIgnoreCase)
        || new JsonTokens(TextEncoding.AsUtf8(file, chosen: null)).FirstByte == '{';
}
