namespace SlpgPS.Binding;

/// <summary>The parameters that every export shares.</summary>
internal interface IExportParameters
{
    /// <summary>The file to write. An existing file is replaced in one step, so it is never seen half written.</summary>
    string Path { get; }

    /// <summary>Refuses to replace an existing file.</summary>
    SwitchParameter NoClobber { get; }

    /// <summary>Replaces the file even if it is read-only.</summary>
    SwitchParameter Force { get; }

    /// <summary>Returns the file. By default there is no output.</summary>
    SwitchParameter PassThru { get; }
}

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

    private protected string Target { get; private set; } = "";

    private protected string Extension => System.IO.Path.GetExtension(Target).ToUpperInvariant();

    internal static T Only<T>(List<T> items, string noun) =>
        items.Count == 1
            ? items[0]
            : throw Errors.InvalidInput(
                $"The file holds one {noun}, but {items.Count} came in. Nothing was written. Pipe exactly one."
            );

    private protected override void Start() => Target = Paths.Target(SessionState, Path, NoClobber, Force);

    private protected void RequireExtension(params string[] extensions)
    {
        if (!extensions.Contains(Extension, StringComparer.OrdinalIgnoreCase))
        {
            throw Errors.InvalidOption(
                $"The extension of '{Path}' does not say which format to write. End -Path in {string.Join(" or ", extensions)}."
            );
        }
    }

    private protected void Export(Action<Stream> write) => Paths.Export(this, Target, NoClobber, PassThru, write);
}
