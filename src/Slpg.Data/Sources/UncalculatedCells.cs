using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;

namespace Slpg.Data.Sources;

/// <summary>
/// The cells of an .xlsx sheet that hold a formula that was never calculated. ExcelDataReader gives them as empty, or
/// as whatever their writer put there.
/// </summary>
internal sealed class UncalculatedCells
{
    private const int BlockBytes = 1 << 16;
    private const int Letters = 26;

    /// <summary>What the XML of such a cell has somewhere: the start of a formula.</summary>
    private static readonly byte[][] Signs = [.. new[] { "<f>", "<f ", ":f>", ":f " }.Select(Encoding.ASCII.GetBytes)];

    private readonly List<Cell> cells = [];
    private readonly List<Cell> zeroFormulas = [];
    private bool hasCalculatedFormula;

    /// <summary>Their columns by their rows. An .xls or .xlsb file has a result for every formula.</summary>
    public static ILookup<long, int> In(ZipArchive? archive, string sheetName)
    {
        var found = new UncalculatedCells();
        if (archive is not null && WorkbookPackage.Sheet(archive, sheetName) is { } sheet && MayHaveAny(sheet))
        {
            found.Scan(sheet);
        }

        // XlsxWriter stores 0 for every formula. One that is 0 in a sheet where others have results is a true 0.
        if (found.zeroFormulas.Count > 0 && !found.hasCalculatedFormula && WorkbookPackage.AsksForCalculation(archive!))
        {
            found.cells.AddRange(found.zeroFormulas);
        }

        return found.cells.ToLookup(cell => cell.Row, cell => cell.Column);
    }

    /// <summary>Most sheets have none, and searching their bytes costs little beside parsing them.</summary>
    private static bool MayHaveAny(ZipArchiveEntry sheet)
    {
        int overlap = Signs.Max(sign => sign.Length) - 1;
        byte[] block = new byte[BlockBytes];
        using var xml = new CheckedEntryStream(sheet);
        while (true)
        {
            int length =
                overlap + xml.ReadAtLeast(block.AsSpan(overlap), block.Length - overlap, throwOnEndOfStream: false);
            if (Signs.Any(sign => block.AsSpan(0, length).IndexOf(sign) >= 0))
            {
                return true;
            }

            if (length < block.Length)
            {
                return false;
            }

            block.AsSpan(length - overlap).CopyTo(block);
        }
    }

    /// <summary>From 0, for a reference such as AB12.</summary>
    private static int ColumnOf(string reference)
    {
        int number = 0;
        foreach (char letter in reference.TakeWhile(char.IsAsciiLetter))
        {
            number = (number * Letters) + (char.ToUpperInvariant(letter) - 'A' + 1);
        }

        return number - 1;
    }

    private void Scan(ZipArchiveEntry sheet)
    {
        using var stream = new CheckedEntryStream(sheet);
        using var xml = XmlReader.Create(stream);
        long row = 0;
        int column = -1;
        while (xml.Read())
        {
            // A row or a cell with no reference follows the one before it.
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                row = xml.GetAttribute("r") is { } number ? long.Parse(number, CultureInfo.InvariantCulture) : row + 1;
                column = -1;
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                column = xml.GetAttribute("r") is { } reference ? ColumnOf(reference) : column + 1;
                ScanCell(xml, new Cell(row, column));
            }
        }
    }

    private void ScanCell(XmlReader xml, Cell cell)
    {
        string? type = xml.GetAttribute("t");
        (bool hasFormula, string value) = xml.IsEmptyElement ? (false, "") : ReadContent(xml);
        if (hasFormula && value == "" && type is null or "n")
        {
            cells.Add(cell);
        }
        else if (hasFormula && value == "0" && type is null or "n")
        {
            zeroFormulas.Add(cell);
        }
        else
        {
            hasCalculatedFormula |= hasFormula;
        }
    }

    private static (bool HasFormula, string Value) ReadContent(XmlReader xml)
    {
        int cellDepth = xml.Depth;
        bool hasFormula = false;
        string value = "";
        string element = "";
        while (xml.Read() && xml.Depth > cellDepth)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                element = xml.LocalName;
                hasFormula |= element == "f";
            }
            else if (xml.NodeType == XmlNodeType.Text && element == "v")
            {
                value = xml.Value;
            }
        }

        return (hasFormula, value);
    }

    /// <param name="Row">From 1.</param>
    /// <param name="Column">From 0.</param>
    private readonly record struct Cell(long Row, int Column);
}
