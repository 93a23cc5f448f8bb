using System.Collections;
using System.Text.Encodings.Web;
using System.Text.Json;
using Slpg.Data.Sources;

namespace Slpg.Data.Storage;

/// <summary>
/// A versioned JSON file: "Format", "FormatVersion", and then an object's public properties. Numbers are written with the shortest
/// digits that read back to the same bits. A change to a stored type needs a new version and a migration in <see cref="Read"/>.
/// </summary>
internal sealed record JsonFormat(string Name, int Version, string Writer)
{
    public static JsonFormat Model { get; } = new("SlpgPS.Model", 1, "Export-SlpgModel");

    public static JsonFormat Covariance { get; } = new("SlpgPS.Covariance", 1, "Export-CovarianceMatrix");

    public static JsonFormat Trace { get; } = new("SlpgPS.Trace", 1, "Export-SlpgTrace");

    public void Write(Stream stream, object value)
    {
        using var writer = new Utf8JsonWriter(
            stream,
            new JsonWriterOptions
            {
                Indented = true,
                Encoder = JavaScriptEncoder.Create(System.Text.Unicode.UnicodeRanges.All),
            }
        );
        writer.WriteStartObject();
        writer.WriteString("Format", Name);
        writer.WriteNumber("FormatVersion", Version);
        WriteProperties(writer, value);
        writer.WriteEndObject();
    }

    public T Read<T>(string path)
        where T : class
    {
        string source = $"'{path}'";
        using JsonDocument document = Parse(path, source);
        JsonElement root = document.RootElement;
        string? format =
            root.ValueKind == JsonValueKind.Object && root.TryGetProperty("Format", out JsonElement named)
                ? named.ToString()
                : null;
        if (format != Name)
        {
            throw new SlpgException(
                "ForeignFile",
                $"{source} is {(format is null ? "JSON from another program" : $"a '{format}' file")}, not a {Name} file. Give a file that {Writer} wrote."
            );
        }

        try
        {
            double version =
                root.TryGetProperty("FormatVersion", out JsonElement stated) && Node(stated) is double number and >= 1
                    ? number
                    : throw new FormatException("FormatVersion is missing or not a number");
            return version <= Version
                ? Records.Read<T>(Node(root))
                : throw new SlpgException(
                    "NewerFile",
                    Invariant(
                        $"{source} has format version {version}, from a newer SlpgPS. This one reads up to version {Version}. Update the module."
                    )
                );
        }
        catch (FormatException cause)
        {
            throw new SlpgException(
                "DamagedFile",
                $"{source} is damaged: {cause.Message.TrimEnd('.')}. Write it again with {Writer}.",
                cause
            );
        }
    }

    private static object? Node(JsonElement element) =>
        element.ValueKind switch
        {
            JsonValueKind.Object => new Records.Fields(
                (string name, out object? value) =>
                {
                    bool found = element.TryGetProperty(name, out JsonElement child);
                    value = found ? Node(child) : null;
                    return found;
                }
            ),
            JsonValueKind.Array
                when element.GetArrayLength() > 0
                    && element.EnumerateArray().All(item => item.ValueKind == JsonValueKind.Number) => element
                .EnumerateArray()
                .Select(item => item.GetDouble())
                .ToArray(),
            JsonValueKind.Array => element.EnumerateArray().Select(Node).ToList(),
            JsonValueKind.Number => element.GetDouble(),
            JsonValueKind.String => element.GetString(),
            JsonValueKind.True or JsonValueKind.False => element.GetBoolean(),
            _ => null,
        };

    private static void WriteProperties(Utf8JsonWriter writer, object value)
    {
        // A wide covariance is stored as its rows, since the matrix is the one thing that it must never form.
        foreach (
            var property in Records
                .Properties(value.GetType())
                .Where(property => !(value is WideCovariance && property.Name == nameof(WideCovariance.Values)))
        )
        {
            writer.WritePropertyName(property.Name);
            WriteValue(writer, property.GetValue(value));
        }
    }

    private static void WriteValue(Utf8JsonWriter writer, object? value)
    {
        switch (value)
        {
            case null:
                writer.WriteNullValue();
                break;
            case bool flag:
                writer.WriteBooleanValue(flag);
                break;
            case double number:
                writer.WriteNumberValue(number);
                break;
            case int or long:
                writer.WriteNumberValue(Convert.ToInt64(value, null));
                break;
            case string or Enum or TimeSpan:
                writer.WriteStringValue(value.ToString());
                break;
            case IEnumerable items:
                writer.WriteStartArray();
                foreach (object? item in items)
                {
                    WriteValue(writer, item);
                }

                writer.WriteEndArray();
                Session.ThrowIfCancelled();
                writer.Flush();
                break;
            default:
                writer.WriteStartObject();
                WriteProperties(writer, value);
                writer.WriteEndObject();
                break;
        }
    }

    private JsonDocument Parse(string path, string source)
    {
        // An editor or a PowerShell redirection may have saved the file again in another encoding.
        using var reader = new StreamReader(DataFile.Open(path));
        MemoryBudget.Require(reader.BaseStream.Length, $"Reading {source}", "Check that it is the right file.");
        string text = reader.ReadToEnd();
        try
        {
            return JsonDocument.Parse(
                text,
                new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
            );
        }
        catch (JsonException cause)
        {
            throw text.TrimStart() is [] or ['{', ..]
                ? new SlpgException(
                    "DamagedFile",
                    $"{source} is cut short or damaged at line {cause.LineNumber + 1}. Copy it again, or write it again with {Writer}.",
                    cause
                )
                : new SlpgException("ForeignFile", $"{source} is not JSON. Give a file that {Writer} wrote.", cause);
        }
    }
}
