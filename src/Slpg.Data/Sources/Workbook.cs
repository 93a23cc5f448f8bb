using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Slpg.Data.Cells;
using Slpg.Models;

namespace Slpg.Data.Sources;

/// <summary>Chooses one sheet of an Excel workbook, and reads it with ExcelDataReader.</summary>
internal static class Workbook
{
    /// <summary>Enough to get past a sheet's title and notes.</summary>
    private const int RowsProbed = 100;

    /// <summary>The smallest table is two by two. A cover sheet may well have a date and a version.</summary>
    private const int FewestNumbers = 4;

    private const int SheetsListed = 20;

    /// <summary>
    /// All of a workbook's text is held, in UTF-16, and a long one three times more while it is parsed.
    /// </summary>
    private const double DoublesPerByteOfText = 1;

    /// <param name="file">A stream that can seek.</param>
    /// <param name="source">The file's name as messages give it.</param>
    /// <param name="sink">Takes the rows.</param>
    public static void Read(Stream file, string source, IGridSink sink)
    {
        using ZipArchive? package = Guard(source, () => OpenPackage(file, source));
        List<Sheet> sheets = Guard(source, () => Survey(file));
        int chosen = Choose(sheets, source, sink);
        Sheet sheet = sheets[chosen];

        // In a single pass, rows are only as wide as the cells so far, and one far cell does not widen them all.
        using IExcelDataReader reader = Guard(source, () => Open(file, singlePass: true));
        SheetRows rows = Guard(source, () =>
        {
            MoveTo(reader, chosen);
            return new SheetRows(reader, sheet.Merged, UncalculatedCells.In(package, sheet.Name));
        });

        var origin = new Origin($"sheet '{reader.Name}' of {source}", "row");
        IRowReceiver receiver = sink.Receiver(origin);
        var row = new RawRow(origin);
        Func<string> status = () => $"Reading {origin.Source}";
        while (Guard(source, reader.Read))
        {
            rows.Fill(row.Reset(row.Number + 1, reader.FieldCount));
            receiver.Add(row);
            Session.Progress(status, (double)row.Number / sheet.Rows);
        }

        receiver.Finish();
    }

    public static string[] SheetNames(string path)
    {
        using FileStream file = DataFile.Open(path);
        using ZipArchive? package = Guard(path, () => OpenPackage(file, path));
        return [.. Guard(path, () => Survey(file)).Select(sheet => sheet.Name)];
    }

    /// <summary>Null for an .xls file.</summary>
    private static ZipArchive? OpenPackage(Stream file, string source)
    {
        file.Position = 0;
        if (file.ReadByte() != 'P')
        {
            return null;
        }

        var package = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        ReadLimits.RequireUnpacked(source, file.Length, package.Entries.Sum(entry => entry.Length));
        MemoryBudget.Require(
            DoublesPerByteOfText * WorkbookPackage.SharedTextBytes(package),
            $"The text in {source}",
            "Save the sheet as CSV, which is read a row at a time."
        );
        return package;
    }

    private static IExcelDataReader Open(Stream file, bool singlePass)
    {
        // ExcelDataReader asks for Windows-1252 by number, which only a registered provider can supply.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        file.Position = 0;
        var configuration = new ExcelReaderConfiguration { LeaveOpen = true, SinglePassMode = singlePass };
        return ExcelReaderFactory.CreateReader(file, configuration);
    }

    private static List<Sheet> Survey(Stream file)
    {
        using IExcelDataReader reader = Open(file, singlePass: false);
        var sheets = new List<Sheet>();
        do
        {
            Session.ThrowIfCancelled();
            bool isVisible = reader.VisibleState is null or "visible";
            sheets.Add(new Sheet(reader.Name, isVisible && HasNumbers(reader), reader.RowCount, reader.MergeCells));
        } while (reader.NextResult());
        return sheets;
    }

    private static bool HasNumbers(IExcelDataReader reader)
    {
        var row = new RawRow(new Origin("the workbook", "row"));
        int numbers = 0;
        while (numbers < FewestNumbers && row.Number < RowsProbed && reader.Read())
        {
            row.Reset(row.Number + 1, reader.FieldCount);
            for (int column = 0; column < row.Count; column++)
            {
                row.SetValue(column, reader.GetValue(column));
            }

            numbers += row.Numbers;
        }

        return numbers >= FewestNumbers;
    }

    /// <summary>The sheet that the user named, or else the first visible one with numbers.</summary>
    private static int Choose(List<Sheet> sheets, string source, IGridSink sink)
    {
        if (sink.Options.Worksheet is { } wanted)
        {
            return Find(sheets, wanted, source);
        }

        string[] candidates = [.. sheets.Where(sheet => sheet.IsCandidate).Select(sheet => sheet.Name)];
        if (candidates.Length > 1)
        {
            sink.Warn(
                $"Read sheet '{candidates[0]}' of {source}, and not {Wording.List(candidates.Skip(1))}. "
                    + $"Choose with {Setting.Worksheet}."
            );
        }

        return Math.Max(0, sheets.FindIndex(sheet => sheet.IsCandidate));
    }

    private static int Find(List<Sheet> sheets, string wanted, string source)
    {
        int index = sheets.FindIndex(sheet => Names.Comparer.Equals(sheet.Name, wanted));
        if (index < 0)
        {
            string choices = Wording.List(sheets.Select(sheet => sheet.Name), SheetsListed);
            throw new SlpgException(
                "SheetNotFound",
                $"{source} has no sheet '{wanted}'. Give {Setting.Worksheet} one of {choices}."
            );
        }

        return index;
    }

    private static void MoveTo(IExcelDataReader reader, int sheet)
    {
        for (int passed = 0; passed < sheet; passed++)
        {
            reader.NextResult();
        }
    }

    /// <summary>The library throws many kinds of exception on a damaged file.</summary>
    private static T Guard<T>(string source, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception cause)
            when (cause is not (SlpgException or OperationCanceledException or OutOfMemoryException))
        {
            throw DataFile.Unreadable(source, "Excel workbook", cause);
        }
    }

    private sealed record Sheet(string Name, bool IsCandidate, int Rows, CellRange[]? Merged);
}
