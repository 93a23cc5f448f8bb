using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Slpg.Data.Sources;

/// <summary>The parts of an .xlsx file, for what ExcelDataReader does not tell.</summary>
internal static class WorkbookPackage
{
    private const string WorkbookPart = "xl/workbook.xml";
    private const string BinaryPart = "xl/workbook.bin";
    private const string RelationsPart = "xl/_rels/workbook.xml.rels";

    public static bool IsIn(ZipArchive archive) =>
        (Part(archive, WorkbookPart) ?? Part(archive, BinaryPart)) is not null;

    public static long SharedTextBytes(ZipArchive archive) =>
        archive
            .Entries.Where(entry => entry.Name.StartsWith("sharedStrings.", StringComparison.OrdinalIgnoreCase))
            .Sum(entry => entry.Length);

    /// <summary>Whether the writer asks Excel to calculate on opening, as those that cannot calculate do.</summary>
    public static bool AsksForCalculation(ZipArchive archive) =>
        Elements(Load(archive, WorkbookPart), "calcPr")
            .Any(settings => Attribute(settings, "fullCalcOnLoad") is "1" or "true");

    /// <summary>A sheet's XML, or null in a binary workbook.</summary>
    public static ZipArchiveEntry? Sheet(ZipArchive archive, string name)
    {
        if (Part(archive, WorkbookPart) is null)
        {
            return null;
        }

        XElement sheet = Elements(Load(archive, WorkbookPart), "sheet").First(each => Attribute(each, "name") == name);
        XElement relation = Elements(Load(archive, RelationsPart), "Relationship")
            .First(each => Attribute(each, "Id") == Attribute(sheet, "id"));
        string target = Attribute(relation, "Target") ?? "";
        return Part(archive, target.StartsWith('/') ? target[1..] : "xl/" + target);
    }

    /// <summary>Some writers use another case, or backslashes.</summary>
    private static ZipArchiveEntry? Part(ZipArchive archive, string name) =>
        archive.Entries.FirstOrDefault(entry =>
            entry.FullName.Replace('\\', '/').Equals(name, StringComparison.OrdinalIgnoreCase)
        );

    private static XElement Load(ZipArchive archive, string name)
    {
        using Stream part = Part(archive, name)?.Open() ?? throw new InvalidDataException($"it has no {name}");
        using var reader = XmlReader.Create(part);
        return XElement.Load(reader);
    }

    private static IEnumerable<XElement> Elements(XElement root, string name) =>
        root.Descendants().Where(element => element.Name.LocalName == name);

    private static string? Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;
}
