namespace SlpgPS.Binding;

/// <summary>A command that reads one object from each file.</summary>
public abstract class ImportCmdlet : SlpgCmdlet
{
    /// <summary>The files to read. Wildcards are allowed.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    /// <summary>The files to read, with no character taken as a wildcard.</summary>
    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string[] LiteralPath { get; set; } = [];

    private protected abstract object Read(string file);

    private protected override void Take()
    {
        bool literal = ParameterSetName == nameof(LiteralPath);
        foreach (string path in literal ? LiteralPath : Path)
        {
            foreach (string file in Paths.Existing(SessionState, path, literal))
            {
                WriteObject(Read(file));
            }
        }
    }
}
