namespace SlpgPS.Binding;

/// <summary>The parameters that every export shares.</summary>
internal interface IExportParameters
{
    /// <summary>
    /// The file to write. An existing file is replaced in one step, so it is never seen half written.
    /// </summary>
    string Path { get; }

    /// <summary>Refuses to replace an existing file.</summary>
    SwitchParameter NoClobber { get; }

    /// <summary>Replaces the file even if it is read-only.</summary>
    SwitchParameter Force { get; }

    /// <summary>Returns the file. By default there is no output.</summary>
    SwitchParameter PassThru { get; }
}
