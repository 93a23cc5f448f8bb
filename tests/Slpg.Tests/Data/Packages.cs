using System.IO.Compression;
using System.Text;

namespace Slpg.Tests;

/// <summary>Makes small zip files and workbooks.</summary>
internal static class Packages
{
    public const string Transitional = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    public const string Strict = "http://purl.oclc.org/ooxml/spreadsheetml/main";

    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>The entries are stored as they are, so that a test can find and change their bytes.</summary>
    public static byte[] Zip(params (string Name, string Content)[] entries) =>
        ZipBytes([.. entries.Select(entry => (entry.Name, Encoding.UTF8.GetBytes(entry.Content)))]);

    /// <summary>A binary workbook of one sheet of numbers, in the records of [MS-XLSB].</summary>
    public static byte[] Xlsb(double[][] rows)
    {
        static byte[] Number(int value) => BitConverter.GetBytes(value);
        static byte[] Text(string text) => [.. Number(text.Length), .. Encoding.Unicode.GetBytes(text)];
        static byte[] Record(int type, params byte[] content) =>
            type < 128
                ? [(byte)type, (byte)content.Length, .. content]
                : [(byte)(type | 128), (byte)(type >> 7), (byte)content.Length, .. content];

        const int RowHeader = 0,
            RealCell = 5,
            BeginData = 145,
            EndData = 146,
            SheetEntry = 156;
        byte[] Cell(double value, int j) =>
            Record(RealCell, [.. Number(j), .. Number(0), .. BitConverter.GetBytes(value)]);
        byte[] Row(double[] row, int k) =>
            [.. Record(RowHeader, [.. Number(k), .. new byte[13]]), .. row.SelectMany(Cell)];

        string relations =
            "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
            + $"<Relationship Id='one' Type='{Relations}/worksheet' Target='worksheets/a.bin'/></Relationships>";
        return ZipBytes([
            ("xl/workbook.bin", Record(SheetEntry, [.. Number(0), .. Number(1), .. Text("one"), .. Text("Load")])),
            ("xl/_rels/workbook.bin.rels", Encoding.UTF8.GetBytes(relations)),
            ("xl/worksheets/a.bin", [.. Record(BeginData), .. rows.SelectMany(Row), .. Record(EndData)]),
        ]);
    }

    private static byte[] ZipBytes((string Name, byte[] Content)[] entries)
    {
        var file = new MemoryStream();
        using (var archive = new ZipArchive(file, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] content) in entries)
            {
                using Stream entry = archive.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(content);
            }
        }

        return file.ToArray();
    }

    /// <summary>
    /// A workbook of one sheet. Rows end at '|' and cells at ','. A cell is a number, text, an error such as #N/A,
    /// '=' and a formula's stored result, or a number with '%' (a percent format) or '"' (a percent sign as text).
    /// </summary>
    public static byte[] Xlsx(
        string grid,
        string merges = "",
        bool asksForCalculation = false,
        string schema = Transitional
    )
    {
        string rows = string.Concat(grid.Split('|').Select((row, k) => Row(row, k + 1)));
        IEnumerable<string> ranges = merges.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string merged = string.Concat(ranges.Select(range => $"<mergeCell ref='{range}'/>"));
        string relations = schema == Strict ? "http://purl.oclc.org/ooxml/officeDocument/relationships" : Relations;
        string calculation = asksForCalculation ? "<calcPr fullCalcOnLoad='1'/>" : "";
        return Zip(
            (
                "xl/workbook.xml",
                $"<workbook xmlns='{schema}' xmlns:r='{relations}'>"
                    + $"<sheets><sheet name='Load' sheetId='1' r:id='one'/></sheets>{calculation}</workbook>"
            ),
            (
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                    + $"<Relationship Id='one' Type='{relations}/worksheet' Target='worksheets/a.xml'/>"
                    + $"<Relationship Id='two' Type='{relations}/styles' Target='styles.xml'/></Relationships>"
            ),
            (
                "xl/styles.xml",
                $"<styleSheet xmlns='{schema}'><numFmts><numFmt numFmtId='164' formatCode='0\"%\"'/></numFmts>"
                    + "<cellXfs><xf numFmtId='0'/><xf numFmtId='10' applyNumberFormat='1'/>"
                    + "<xf numFmtId='164' applyNumberFormat='1'/></cellXfs></styleSheet>"
            ),
            (
                "xl/worksheets/a.xml",
                $"<worksheet xmlns='{schema}'><sheetData>{rows}</sheetData>"
                    + $"<mergeCells>{merged}</mergeCells></worksheet>"
            )
        );
    }

    private static string Row(string cells, int number)
    {
        IEnumerable<string> xml = cells.Split(',').Select((cell, j) => Cell(cell, $"r='{(char)('A' + j)}{number}'"));
        return $"<row r='{number}'>{string.Concat(xml)}</row>";
    }

    private static string Cell(string cell, string place) =>
        cell switch
        {
            "" => "",
            ['#', ..] => $"<c {place} t='e'><v>{cell}</v></c>",
            ['=', .. string result] => $"<c {place}><f>A1*2</f><v>{result}</v></c>",
            [.. string number, '%'] => $"<c {place} s='1'><v>{number}</v></c>",
            [.. string number, '"'] => $"<c {place} s='2'><v>{number}</v></c>",
            [>= '0' and <= '9', ..] => $"<c {place}><v>{cell}</v></c>",
            _ => $"<c {place} t='inlineStr'><is><t>{cell}</t></is></c>",
        };
}
