using System.Globalization;
using CsvHelper;
using Slpg.Data;
using Slpg.Data.Sources;
using Slpg.Models;
using Slpg.Pca.Statistics;

namespace Slpg.Storage.Formats;

/// <summary>
/// Version 1 of the covariance CSV file: an empty corner, the names across and down in one order, and plain numbers.
/// It is read without any guessing, so that names such as "2.5", "NA" and "Total" come back as names.
/// </summary>
internal static class CovarianceCsv
{
    private const NumberStyles PlainNumber =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    public static void Write(Stream stream, Covariance covariance)
    {
        string[] names = Array.ConvertAll(covariance.Variables, CsvOutput.Protect);
        MemoryBudget.RequireMatrix(names.Length, names.Length, "It could not be read back. Save it as JSON instead.");

        using CsvWriter writer = CsvOutput.Create(stream);
        writer.WriteRecord((string[])["", .. names]);
        for (int i = 0; i < names.Length; i++)
        {
            Session.Progress(() => "Writing the matrix", (double)i / names.Length);
            writer.WriteField(names[i]);
            foreach (double value in covariance.Row(i))
            {
                writer.WriteField(value);
            }

            writer.EndRecord();
        }
    }

    /// <summary>Null for a file in any other layout, which <see cref="SquareTable"/> reads or diagnoses.</summary>
    public static Covariance? TryRead(Stream file, string source)
    {
        file.Position = 0;
        if (file.ReadByte() != ',')
        {
            return null;
        }

        file.Position = 0;
        var dialect = new CsvReaderOptions
        {
            Separator = ',',
            HasHeader = false,
            MaxRecordSize = ReadLimits.LineBytes,
        };
        try
        {
            using CsvReader reader = CsvReader.Create(file, dialect, leaveOpen: true);
            return TryRead(reader, source);
        }
        catch (CsvFormatException)
        {
            return null;
        }
    }

    private static Covariance? TryRead(CsvReader reader, string source)
    {
        reader.Read();
        string[] names = [.. Enumerable.Range(1, reader.FieldCount - 1).Select(column => Name(reader, column))];
        if (names.Contains("") || Names.Index(names).Count < names.Length)
        {
            return null;
        }

        // The matrix is allocated only once a row has shown that this is not a wide table of data.
        Matrix? matrix = null;
        for (int i = 0; i < names.Length; i++)
        {
            Session.Progress(() => $"Reading {source}", (double)i / names.Length);
            if (!reader.Read() || reader.FieldCount != names.Length + 1 || Name(reader, 0) != names[i])
            {
                return null;
            }

            matrix ??= new Matrix(names.Length, names.Length);
            if (!TryParse(reader, matrix.Row(i)))
            {
                return null;
            }
        }

        return reader.Read() ? null : GivenCovariance.From(names, matrix!, source);
    }

    private static string Name(CsvReader reader, int column) =>
        CsvOutput.Unescape(TextEncoding.Decode(reader.GetSpan(column)));

    private static bool TryParse(CsvReader reader, Span<double> row)
    {
        for (int j = 0; j < row.Length; j++)
        {
            bool parsed = double.TryParse(reader.GetSpan(j + 1), PlainNumber, CultureInfo.InvariantCulture, out row[j]);
            if (!parsed || !double.IsFinite(row[j]))
            {
                return false;
            }
        }

        return true;
    }
}
