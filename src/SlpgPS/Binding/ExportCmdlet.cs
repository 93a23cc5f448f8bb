namespace SlpgPS.Binding;

/// <summary>A command that writes what is piped to it to one file.</summary>
public abstract class ExportCmdlet : SlpgCmdlet, IExportParameters
{
    [Parameter(Mandatory = true, Position = 0), Alias("LiteralPath")]
    public string Path { get; set; } = "";

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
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

    private protected void Export(Action<Stream> write) => Target.Write(write);
}
