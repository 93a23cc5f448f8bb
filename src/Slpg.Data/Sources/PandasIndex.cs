using System.Text.Json;

namespace Slpg.Data.Sources;

/// <summary>
/// Finds the columns of a Parquet file that were a pandas index. pandas writes them after the others.
/// </summary>
internal static class PandasIndex
{
    /// <summary>
    /// Whether pandas made the name up. It stays when another tool copies the file without its metadata.
    /// </summary>
    public static bool IsUnnamed(string column) => column.StartsWith("__index_level_", StringComparison.Ordinal);

    /// <summary>
    /// The index columns that a file's metadata lists. A plain range is described there, and has none.
    /// </summary>
    public static HashSet<string> Listed(IReadOnlyDictionary<string, string> metadata)
    {
        if (!metadata.TryGetValue("pandas", out string? json))
        {
            return [];
        }

        try
        {
            using JsonDocument document = JsonDocument.Parse(json);
            IEnumerable<JsonElement> levels = document.RootElement.GetProperty("index_columns").EnumerateArray();
            return
            [
                .. levels.Where(level => level.ValueKind == JsonValueKind.String).Select(level => level.GetString()!),
            ];
        }
        catch (Exception cause) when (cause is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            // The table is whole without this note about it.
            return [];
        }
    }
}
