using CsvHelper;
using Slpg.Data.Cells;
using Slpg.Data.Export;
using Slpg.Data.Sources;
using Slpg.Data.Tables;
using Slpg.Models;
using Slpg.Pca.Statistics;

namespace Slpg.Data.Storage;

/// <summary>A covariance as JSON, which keeps everything, or as a labelled square CSV file, which keeps the matrix.</summary>
internal static class CovarianceFile
{
    public static void WriteCsv(Stream stream, Covariance covariance)
    {
        using CsvWriter writer = CsvOutput.Create(stream);
        writer.WriteRecord((string[])["", .. covariance.Variables]);
        for (int i = 0; i < covariance.Variables.Length; i++)
        {
            Session.Progress(() => "Writing the matrix", (double)i / covariance.Variables.Length);
            writer.WriteField(covariance.Variables[i]);
            Array.ForEach(covariance.Row(i), value => writer.WriteField(value));
            writer.EndRecord();
        }
    }

    public static Covariance Read(string path, ReadOptions options)
    {
        using (var reader = new StreamReader(DataFile.Open(path)))
        {
            if (Path.GetExtension(path).Equals(".json", StringComparison.OrdinalIgnoreCase) || reader.Peek() == '{')
            {
                return JsonFormat.Covariance.Read<Covariance>(path);
            }
        }

        var table = new SquareTable(options, $"'{Path.GetFileName(path)}'");
        DataFile.Read(path, table);
        return table.ToCovariance();
    }

    /// <summary>Rows may be in any order if they are labelled. A triangle is mirrored.</summary>
    private sealed class SquareTable(ReadOptions options, string source) : Table(options with { KeepsEveryRow = true })
    {
        private readonly List<(string? Label, string Place, double[] Values)> rows = [];

        public override void Add(RawRow row, int labelColumn, double[] values)
        {
            rows.Add((labelColumn < 0 ? null : CsvOutput.Unescape(row.Text(labelColumn)), row.Place, [.. values]));
            if (rows.Count > values.Length)
            {
                throw NotSquare("more");
            }
        }

        public override void AddUnfinished(RawRow row) =>
            throw new SlpgException(
                "NotSquare",
                $"The matrix is cut short at {row.Place}. Copy or write the file again."
            );

        public Covariance ToCovariance()
        {
            string[] names = Array.ConvertAll(Variables ?? [], CsvOutput.Unescape);
            if (rows.Count == 0 || rows.Count != names.Length)
            {
                throw NotSquare(Invariant($"{rows.Count}"));
            }

            Dictionary<string, int> labelled = Names.Index(Layout.Unique([.. rows.Select(row => row.Label ?? "")]));
            bool byName = Array.TrueForAll(names, labelled.ContainsKey);
            if (!byName && Array.Exists(names, labelled.ContainsKey))
            {
                throw new SlpgException(
                    "LabelsDiffer",
                    $"{source} has a column {Wording.List(names.Where(name => !labelled.ContainsKey(name)), 1)} but no row of that name. Label the rows as the columns are."
                );
            }

            var ordered = names.Select((name, i) => rows[byName ? labelled[name] : i]).ToArray();
            bool IsEmpty(int side) =>
                Enumerable
                    .Range(0, names.Length)
                    .All(i =>
                        Enumerable
                            .Range(0, names.Length)
                            .All(j => Math.Sign(j - i) != side || double.IsNaN(ordered[i].Values[j]))
                    );
            bool isTriangle = IsEmpty(1) || IsEmpty(-1);
            Matrix matrix = Matrix.Create(names.Length, names.Length, (i, j) =>
                (double.IsNaN(ordered[i].Values[j]) && isTriangle ? ordered[j].Values[i] : ordered[i].Values[j])
                    is double value
                        and not double.NaN
                    ? value
                    : throw new SlpgException(
                        "NotFinite",
                        $"The entry for '{names[j]}' in {ordered[i].Place} is missing or NaN. A covariance needs every entry."
                    )
            );
            return GivenCovariance.From(names, matrix, source);
        }

        private SlpgException NotSquare(string count) =>
            new(
                "NotSquare",
                $"{source} has {Wording.Count(Variables?.Length ?? 0, "numeric column")} and {count} rows, so it is not a covariance matrix. If it is data, use New-CovarianceMatrix."
            );
    }
}
