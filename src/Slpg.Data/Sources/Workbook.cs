using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Slpg.Data.Cells;
using Slpg.Models;

namespace Slpg.Data.Sources;

/// <summary>Reads one sheet of an Excel workbook.</summary>
internal static class Workbook
{
    private const int RowsProbed = 100;

    public static void Read(Input input, IGridSink table)
    {
        Stream file = input.Seekable();
        string source = input.Source;
        using IExcelDataReader reader = Guard(source, () => Open(file, source));
        List<(string Name, bool HasNumbers)> sheets = Guard(source, () => Survey(reader));
        int chosen = Choose(sheets, source, table);
        reader.Reset();
        for (int k = 0; k < chosen; k++)
        {
            reader.NextResult();
        }

        var origin = new Origin($"sheet '{reader.Name}' of {source}", "row");
        IRowReceiver receiver = table.Receiver(origin);
        var row = new RawRow(origin);
        for (long number = 1; Guard(source, reader.Read); number++)
        {
            receiver.Add(Fill(reader, row, number));
            Session.Progress(() => $"Reading {origin.Source}", (double)row.Number / reader.RowCount);
        }

        receiver.Finish();
    }

    public static string[] SheetNames(string path)
    {
        using FileStream file = DataFile.Open(path);
        using IExcelDataReader reader = Guard(path, () => Open(file, path));
        return [.. Survey(reader).Select(sheet => sheet.Name)];
    }

    private static IExcelDataReader Open(Stream file, string source)
    {
        // ExcelDataReader asks for Windows-1252 by number, which only a registered provider can supply.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        file.Position = 0;
        if (file.ReadByte() == 'P')
        {
            using var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
            long unpacked = archive.Entries.Sum(entry => entry.Length);
            ReadLimits.RequireUnpacked(source, file.Length, unpacked);
        }

        file.Position = 0;
        return ExcelReaderFactory.CreateReader(file, new ExcelReaderConfiguration { LeaveOpen = true });
    }

    private static List<(string Name, bool HasNumbers)> Survey(IExcelDataReader reader)
    {
        var sheets = new List<(string, bool)>();
        var row = new RawRow(new Origin("the workbook", "row"));
        do
        {
            int numbers = 0;
            for (
                int k = 1;
                k <= RowsProbed && numbers < 4 && reader.VisibleState is null or "visible" && reader.Read();
                k++
            )
            {
                numbers += Fill(reader, row, k).Numbers;
            }

            sheets.Add((reader.Name, numbers >= 4));
        } while (reader.NextResult());
        return sheets;
    }

    private static int Choose(List<(string Name, bool HasNumbers)> sheets, string source, IGridSink table)
    {
        if (table.Options.Worksheet is { } wanted)
        {
            return sheets.FindIndex(sheet => Names.Comparer.Equals(sheet.Name, wanted)) is >= 0 and int found
                ? found
                : throw new SlpgException(
                    "SheetNotFound",
                    $"{source} has no sheet '{wanted}'. Give -Worksheet one of {Wording.List(sheets.Select(sheet => sheet.Name), 20)}."
                );
        }

        string[] candidates = [.. sheets.Where(sheet => sheet.HasNumbers).Select(sheet => sheet.Name)];
        if (candidates.Length > 1)
        {
            table.Warn(
                $"Read sheet '{candidates[0]}' of {source}, and not {Wording.List(candidates.Skip(1))}. Choose with -Worksheet."
            );
        }

        return Math.Max(0, sheets.FindIndex(sheet => sheet.HasNumbers));
    }

    private static RawRow Fill(IExcelDataReader reader, RawRow row, long number)
    {
        row.Reset(number, reader.FieldCount);
        for (int i = 0; i < row.Count; i++)
        {
            row.SetValue(i, reader.GetValue(i));
        }

        return row;
    }

    // The library throws many kinds of exception on a damaged file.
    private static T Guard<T>(string source, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception cause) when (cause is not (SlpgException or OperationCanceledException))
        {
            throw DataFile.Unreadable(source, "Excel workbook", cause);
        }
    }
}
