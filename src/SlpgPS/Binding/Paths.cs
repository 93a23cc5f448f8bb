namespace SlpgPS.Binding;

/// <summary>Resolves paths as PowerShell does: from its own location, through its drives.</summary>
internal static class Paths
{
    /// <summary>
    /// The files that a path or a wildcard names, in order of name. A file whose name merely looks like a wildcard is
    /// taken as it is.
    /// </summary>
    public static string[] Existing(SessionState state, string path, bool literal = false)
    {
        string full = Full(state, path);
        if (File.Exists(full))
        {
            return [full];
        }

        bool isPattern = !literal && WildcardPattern.ContainsWildcardCharacters(path);
        string[] matches = isPattern ? Matches(state, path) : [];
        if (matches.Length > 0)
        {
            return matches;
        }

        if (Directory.Exists(full))
        {
            throw NotFound(
                $"'{full}' is a folder. Give a file, or a wildcard such as '{Path.Combine(path, "*.csv")}'."
            );
        }

        throw NotFound($"There is no file '{full}'. Check the name and the current location.");
    }

    public static string Single(SessionState state, string path, bool literal = false)
    {
        string[] files = Existing(state, path, literal);
        if (files.Length > 1)
        {
            throw Errors.InvalidInput($"'{path}' matches several files. Give one.");
        }

        return files[0];
    }

    /// <summary>False too for text that is no path at all, such as one whose colon seems to name a drive.</summary>
    public static bool IsFile(SessionState state, string path)
    {
        try
        {
            return File.Exists(Full(state, path));
        }
        catch (SlpgException)
        {
            return false;
        }
    }

    /// <summary>The file system's full name for a path, whether or not anything is there.</summary>
    public static string Full(SessionState state, string path)
    {
        try
        {
            string full = state.Path.GetUnresolvedProviderPathFromPSPath(path, out ProviderInfo provider, out _);
            if (provider.Name != "FileSystem")
            {
                throw NotFound($"'{path}' is on the {provider.Name} provider. Give a path in the file system.");
            }

            return full;
        }
        catch (Exception cause) when (cause is SessionStateException or ArgumentException)
        {
            throw NotFound($"'{path}' is not a usable path. {cause.Message}", cause);
        }
    }

    private static string[] Matches(SessionState state, string pattern)
    {
        try
        {
            IEnumerable<string> items = state.Path.GetResolvedProviderPathFromPSPath(pattern, out _);
            return [.. items.Where(File.Exists).Order(StringComparer.Ordinal)];
        }
        catch (Exception cause) when (cause is ItemNotFoundException or WildcardPatternException)
        {
            return [];
        }
    }

    private static SlpgException NotFound(string message, Exception? cause = null) =>
        new("PathNotFound", message, cause);
}
