using System.Text;
using Slpg.Storage.Files;

namespace SlpgPS.Binding;

/// <summary>The file that an export is to write. Making one checks it, so that a slip costs no work.</summary>
internal sealed class ExportTarget
{
    private readonly PSCmdlet command;
    private readonly IExportParameters parameters;

    public ExportTarget(PSCmdlet command, IExportParameters parameters)
    {
        this.command = command;
        this.parameters = parameters;
        FullName = Paths.Full(command.SessionState, parameters.Path);
        RequirePlace();
        RequireReplaceable();
    }

    public string FullName { get; }

    /// <summary>The extension in lower case, with its dot.</summary>
    public string Extension => Path.GetExtension(FullName).ToLowerInvariant();

    /// <summary>Writes the file whole or not at all, unless -WhatIf or -Confirm says not to.</summary>
    /// <param name="write">Writes its content.</param>
    /// <param name="takesTurn">Whether to wait for any run that is updating the file, and would undo this.</param>
    public void Write(Action<Stream> write, bool takesTurn = false)
    {
        string action = File.Exists(FullName) ? "Replace file" : "Create file";
        if (!command.ShouldProcess(FullName, action))
        {
            return;
        }

        using (takesTurn && File.Exists(FullName) ? FileLock.Take(FullName) : null)
        {
            AtomicFile.Write(FullName, overwrite: !parameters.NoClobber, write);
        }

        Session.Verbose($"Wrote '{FullName}'.");
        if (parameters.PassThru)
        {
            // The provider adds PSPath, by which commands such as Get-Content bind a piped file.
            IEnumerable<PSObject> file = command.InvokeProvider.Item.Get([FullName], force: true, literalPath: true);
            command.WriteObject(file, enumerateCollection: true);
        }
    }

    /// <summary>As <see cref="Write"/>, for UTF-8 text that is made only if it is going to be written.</summary>
    public void WriteText(Func<string> render) => Write(stream => stream.Write(Encoding.UTF8.GetBytes(render())));

    private void RequirePlace()
    {
        if (Directory.Exists(FullName))
        {
            throw new SlpgException("CannotWrite", $"'{FullName}' is a folder. Give -Path a file name.");
        }

        string? folder = Path.GetDirectoryName(FullName);
        if (!Directory.Exists(folder))
        {
            throw new SlpgException(
                "PathNotFound",
                $"The folder '{folder}' does not exist. Create it, or choose another -Path."
            );
        }
    }

    private void RequireReplaceable()
    {
        var file = new FileInfo(FullName);
        if (!file.Exists)
        {
            return;
        }

        if (parameters.NoClobber)
        {
            throw new SlpgException(
                "FileExists",
                $"'{FullName}' already exists, and -NoClobber protects it. "
                    + "Choose another -Path, or leave -NoClobber out."
            );
        }

        if (file.IsReadOnly && !parameters.Force)
        {
            throw new SlpgException("CannotWrite", $"'{FullName}' is read-only. Use -Force to replace it.");
        }
    }
}
