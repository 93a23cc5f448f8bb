using Slpg.Data.Storage;

namespace SlpgPS.Binding;

/// <summary>Resolves paths as PowerShell does: from its own location, through its drives.</summary>
internal static class Paths
{
    /// <summary>The files that a path or a wildcard names, in order of name. A file whose name merely looks like a wildcard is taken as it is.</summary>
    public static string[] Existing(SessionState state, string path, bool literal = false)
    {
        string full = Full(state, path);
        if (File.Exists(full))
        {
            return [full];
        }

        string[] matches = literal || !WildcardPattern.ContainsWildcardCharacters(path) ? [] : Matches(state, path);
        return matches.Length > 0
            ? matches
            : throw new SlpgException(
                "PathNotFound",
                Directory.Exists(full)
                    ? $"'{full}' is a folder. Give a file, or a wildcard such as '{Path.Combine(path, "*.csv")}'."
                    : $"There is no file '{full}'. Check the name and the current location."
            );
    }

    public static string Single(SessionState state, string path, bool literal = false) =>
        Existing(state, path, literal) is [string only]
            ? only
            : throw Errors.InvalidInput($"'{path}' matches several files. Give one.");

    /// <summary>The file that an export is to write, checked before any work is done.</summary>
    public static string Target(SessionState state, string path, bool noClobber, bool force)
    {
        string full = Full(state, path);
        return Directory.Exists(full)
                ? throw new SlpgException("CannotWrite", $"'{full}' is a folder. Give -Path a file name.")
            : !Directory.Exists(Path.GetDirectoryName(full))
                ? throw new SlpgException(
                    "PathNotFound",
                    $"The folder '{Path.GetDirectoryName(full)}' does not exist. Create it, or choose another -Path."
                )
            : noClobber && File.Exists(full)
                ? throw new SlpgException(
                    "FileExists",
                    $"'{full}' already exists, and -NoClobber protects it. Choose another -Path, or leave -NoClobber out."
                )
            : !force && File.Exists(full) && new FileInfo(full).IsReadOnly
                ? throw new SlpgException("CannotWrite", $"'{full}' is read-only. Use -Force to replace it.")
            : full;
    }

    /// <summary>Writes a file whole or not at all, unless -WhatIf or -Confirm says not to.</summary>
    public static void Export(PSCmdlet cmdlet, string target, bool noClobber, bool passThru, Action<Stream> write)
    {
        if (cmdlet.ShouldProcess(target, File.Exists(target) ? "Replace file" : "Create file"))
        {
            AtomicFile.Write(target, overwrite: !noClobber, write);
            Session.Verbose($"Wrote '{target}'.");
            if (passThru)
            {
                cmdlet.WriteObject(new FileInfo(target));
            }
        }
    }

    private static string[] Matches(SessionState state, string pattern)
    {
        try
        {
            return
            [
                .. state
                    .Path.GetResolvedProviderPathFromPSPath(pattern, out _)
                    .Where(File.Exists)
                    .Order(StringComparer.Ordinal),
            ];
        }
        catch (Exception cause) when (cause is ItemNotFoundException or WildcardPatternException)
        {
            return [];
        }
    }

    private static string Full(SessionState state, string path)
    {
        try
        {
            string full = state.Path.GetUnresolvedProviderPathFromPSPath(path, out ProviderInfo provider, out _);
            return provider.Name == "FileSystem"
                ? full
                : throw new SlpgException(
                    "PathNotFound",
                    $"'{path}' is on the {provider.Name} provider. Give a path in the file system."
                );
        }
        catch (Exception cause) when (cause is SessionStateException or ArgumentException)
        {
            throw new SlpgException("PathNotFound", $"'{path}' is not a usable path. {cause.Message}", cause);
        }
    }
}
