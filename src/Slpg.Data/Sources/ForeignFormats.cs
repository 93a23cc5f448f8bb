using System.IO.Compression;
using System.Text;
using Slpg.Data.Cells;

namespace Slpg.Data.Sources;

/// <summary>Formats that are not read, each refused by its name and with a way to convert it.</summary>
internal static class ForeignFormats
{
    private const string Unpack = "Unpack it first, or pack it with gzip or zip.";
    private const string SaveFromExcel = "Open it in a spreadsheet, and save it as an Excel Workbook (.xlsx) or CSV.";
    private const string Export = "Export the table as CSV or Parquet from the program that wrote it.";
    private const string SaveMatrix = "numpy.savetxt('table.csv', x, delimiter=',')";

    private const int TarSignatureOffset = 257;
    private const int LinesSampled = 20;

    /// <summary>A signature counts only in a file that is not text, where it could be a column's name.</summary>
    private static readonly Foreign<Input>[] Binary =
    [
        new("a binary counter log", IsCounterLog, "Convert it with relog log.blg -f csv -o log.csv."),
        new("a sysstat data file", Starts("\x96\xD5"), "Convert it with sadf -d file > table.csv."),
        new("bzip2", Starts("BZh"), Unpack),
        new("xz", Starts("\xFD" + "7zXZ"), Unpack),
        new("Zstandard", Starts("\x28\xB5\x2F\xFD"), Unpack),
        new("a 7-Zip archive", Starts("7z\xBC\xAF"), Unpack),
        new("a tar archive", IsTar, "Unpack it first."),
        new("encrypted Parquet", Starts("PARE"), "Write it again without encryption."),
        new("Arrow or Feather", Starts("ARROW1"), WithPandas("read_feather")),
        new("ORC", Starts("ORC"), WithPandas("read_orc")),
        new("an SPSS file", Starts("$FL"), WithPandas("read_spss")),
        new("a Stata file", Starts("<stata_dta>"), WithPandas("read_stata")),
        new("a SAS file", Starts(new string('\0', 12) + "\xC2\xEA\x81\x60"), WithPandas("read_sas")),
        new("a NumPy array", Starts("\x93NUMPY"), $"In Python: x = numpy.load(file); {SaveMatrix}"),
        new("an R object", Starts("X\n\0\0"), "In R: write.csv(readRDS(file), 'table.csv')"),
        new("an R workspace", Starts("RDX"), "In R, load it, and save the table with write.csv."),
        new("a MATLAB file", Starts("MATLAB "), "In MATLAB, load it, and save the matrix with writematrix."),
        new("HDF5", Starts("\x89HDF"), Export),
        new("netCDF", Starts("CDF"), Export),
        new("Avro", Starts("Obj\x01"), Export),
        new("an SQLite database", Starts("SQLite format 3"), "Export a query with sqlite3 -header -csv."),
        new("a PDF document", Starts("%PDF-"), Export),
    ];

    private static readonly Foreign<Input>[] Text =
    [
        new(
            "an nmon log, which has a table for each section",
            TextStarts("AAA,prog"),
            "Copy the lines of one section, such as those that start with 'CPU_ALL,', to a file of their own."
        ),
        new(
            "in libsvm's sparse format",
            IsLibsvm,
            "In Python: scipy.io.mmwrite('table.mtx', sklearn.datasets.load_svmlight_file(file)[0])"
        ),
        new(
            "in Weka's ARFF format",
            IsArff,
            "In Python: pandas.DataFrame(scipy.io.arff.loadarff(file)[0]).to_csv('table.csv', index=False)"
        ),
        new("CLIXML", TextStarts("<Objs Version="), "Deserialise it, and pipe the objects."),
        new(
            "XML or HTML",
            TextStarts("<?xml", "<!DOCTYPE", "<html", "<table"),
            $"{SaveFromExcel} If it was downloaded, check that it is not an error page."
        ),
        new("JSON inside a Markdown fence", TextStarts("```json"), "Remove its first and last lines."),
        new("a Git LFS pointer", TextStarts("version https://git-lfs"), "Fetch its content with git lfs pull."),
    ];

    private static readonly Foreign<ZipArchive>[] Packages =
    [
        new("an OpenDocument file", archive => archive.GetEntry("META-INF/manifest.xml") is not null, SaveFromExcel),
        new(
            "an Apple Numbers file",
            archive => archive.GetEntry("Index/Document.iwa") is not null,
            "Export it to Excel or CSV."
        ),
        new(
            "a Word document",
            archive => archive.GetEntry("word/document.xml") is not null,
            "Copy the table to a spreadsheet."
        ),
    ];

    public static void RefuseBinary(Input input)
    {
        if (TextEncoding.HasControls(input.Head))
        {
            Refuse(Binary, input, input.Source);
        }
    }

    public static void RefuseText(Input input) => Refuse(Text, input, input.Source);

    public static void RefusePackage(ZipArchive archive, string source) => Refuse(Packages, archive, source);

    private static void Refuse<T>(Foreign<T>[] formats, T content, string source)
    {
        if (Array.Find(formats, format => format.Matches(content)) is { } found)
        {
            throw new SlpgException("UnreadableFile", $"{source} is {found.Name}, and cannot be read. {found.Remedy}");
        }
    }

    /// <param name="signature">A character for each byte.</param>
    private static Predicate<Input> Starts(string signature) =>
        input => input.Head.StartsWith(Encoding.Latin1.GetBytes(signature));

    private static Predicate<Input> TextStarts(params string[] openings) =>
        input =>
            openings.Any(opening =>
                input.HeadText.AsSpan().TrimStart().StartsWith(opening, StringComparison.OrdinalIgnoreCase)
            );

    private static string WithPandas(string reader) => $"In Python: pandas.{reader}(file).to_csv('table.csv')";

    /// <summary>These logs have no signature of their own.</summary>
    private static bool IsCounterLog(Input input) => input.Source.Contains(".blg'", StringComparison.OrdinalIgnoreCase);

    private static bool IsTar(Input input) =>
        input.Head.Length > TarSignatureOffset && input.Head[TarSignatureOffset..].StartsWith("ustar"u8);

    private static bool IsArff(Input input) =>
        input.HeadText is ['%' or '@' or '\r' or '\n', ..]
        && input.HeadLines().FirstOrDefault(line => line[0] != '%') is { } first
        && first.StartsWith("@relation", StringComparison.OrdinalIgnoreCase);

    /// <summary>Each line is a target and then pairs such as 3:0.25, not all of which could be times of day.</summary>
    private static bool IsLibsvm(Input input)
    {
        bool hasPair = false;
        foreach (string line in input.HeadLines().Where(line => line[0] != '#').Take(LinesSampled))
        {
            string[] words = line.Split('#')[0].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            if (!words.Take(1).All(IsTarget) || !words.Skip(1).All(IsIndexAndValue))
            {
                return false;
            }

            hasPair |= words.Skip(1).Any(word => word is not ([_, ':', _, _] or [_, _, ':', _, _]));
        }

        return hasPair;
    }

    /// <summary>A number, or several with commas between them.</summary>
    private static bool IsTarget(string word) => word.All(c => char.IsAsciiDigit(c) || "+-.,eE".Contains(c));

    // The format has no decimal commas, so 09:00,5 is a time and then a cell.
    private static bool IsIndexAndValue(string word) =>
        word.Split(':') is [string index, string value]
        && (index == "qid" || uint.TryParse(index, out _))
        && !value.Contains(',')
        && PlainNumber.Parse(value.AsSpan(), out _) != CellKind.Blank;

    private sealed record Foreign<T>(string Name, Predicate<T> Matches, string Remedy);
}
