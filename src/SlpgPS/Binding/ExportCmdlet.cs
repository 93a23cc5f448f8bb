namespace SlpgPS.Binding;

/// <summary>A command that writes what is piped to it to one file.</summary>
public abstract class ExportCmdlet : SlpgCmdlet, IExportParameters
{
    private static readonly string[] OtherFormats =
    [
        .. ".csv .tsv .xls .xlsx .xlsm .xlsb .ods .parquet .html .htm .pdf .docx .svg .png".Split(' '),
        .. ".xml .clixml .yaml .yml .zip .gz .pmml .onnx .pkl .rds .mat .sav".Split(' '),
    ];

    [Parameter(Mandatory = true, Position = 0), Alias("LiteralPath")]
    public string Path { get; set; } = "";

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    [Alias("F", "Fo", "For")] // Scripts may abbreviate it so, and -Format starts the same way.
    public SwitchParameter Force { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected ExportTarget Target { get; private set; } = null!;

    /// <summary>The one item that a file can hold.</summary>
    internal static T Only<T>(List<T> items, string noun)
    {
        if (items.Count != 1)
        {
            throw Errors.InvalidInput(
                $"The file holds one {noun}, but {items.Count} came in. Nothing was written. Pipe exactly one."
            );
        }

        return items[0];
    }

    private protected override void Start() => Target = new ExportTarget(this, this);

    private protected void RequireExtension(params string[] extensions)
    {
        if (!extensions.Contains(Target.Extension))
        {
            throw Errors.InvalidOption(
                $"The extension of '{Path}' does not say which format to write. "
                    + $"End -Path in {string.Join(" or ", extensions)}."
            );
        }
    }

    /// <summary>Warns if the file's extension promises a table, a page or a picture.</summary>
    private protected void WarnUnlessNamedAsJson(string advice)
    {
        if (OtherFormats.Contains(Target.Extension))
        {
            WriteWarning($"'{Path}' is JSON, whatever its extension says. End -Path in .json. {advice}".TrimEnd());
        }
    }

    private protected void Export(Action<Stream> write) => Target.Write(write);
}
