using System.Text.Json;

namespace Slpg.Storage.Formats;

/// <summary>Puts the serialiser's exceptions, which speak of .NET types, in the words of the file.</summary>
internal static class JsonFaults
{
    /// <summary>The serialiser wraps the exception of its reader, which knows only the syntax.</summary>
    public static bool IsSyntax(JsonException fault) => fault.InnerException is JsonException;

    /// <summary>Such as "Model.Limits.Method is missing".</summary>
    public static string Describe(JsonException fault, string root)
    {
        string place = root + fault.Path?.TrimStart('$');

        // Only the message tells which properties are missing. It lists them after a colon.
        if (fault.Message.Contains("missing required properties", StringComparison.Ordinal))
        {
            string names = fault.Message[(fault.Message.LastIndexOf(':') + 1)..];
            string first = names.Split(',', ';')[0].Trim(' ', '\'', '.');
            return $"{place}.{first} is missing";
        }

        return $"{place} at line {fault.LineNumber + 1} has the wrong type or an impossible value";
    }
}
