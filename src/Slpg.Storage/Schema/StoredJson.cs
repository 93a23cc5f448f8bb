using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;

namespace Slpg.Storage.Schema;

/// <summary>The serialiser's view of the stored types. It is generated in the build, which shortens start-up.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata, UseStringEnumConverter = true)]
[JsonSerializable(typeof(ModelV1))]
[JsonSerializable(typeof(CovarianceV1))]
[JsonSerializable(typeof(MonitorV1))]
[JsonSerializable(typeof(TraceV1))]
internal sealed partial class StoredJson : JsonSerializerContext
{
    /// <summary>The context to read and write with.</summary>
    public static StoredJson Files { get; } = new(NewOptions());

    /// <summary>The options of every stored format. Each context needs an instance of its own.</summary>
    public static JsonSerializerOptions NewOptions() =>
        new()
        {
            WriteIndented = true,
            Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),

            // JSON has no number for the NaN and infinities of a run that diverged, so they are stored as text.
            NumberHandling =
                JsonNumberHandling.AllowNamedFloatingPointLiterals | JsonNumberHandling.AllowReadingFromString,

            // People annotate these files in an editor.
            AllowTrailingCommas = true,
            ReadCommentHandling = JsonCommentHandling.Skip,
            Converters =
            {
                new ResavedValues.WholeNumber<int>(),
                new ResavedValues.WholeNumber<long>(),
                new ResavedValues.Text(),
            },
        };
}
