using System.Globalization;
using System.Text.Json;
using Slpg.Data.Sources;

namespace Slpg.Storage.Formats;

/// <summary>
/// The "Format" and "FormatVersion" of a JSON file. They are written first, so reading stops after a few bytes, but
/// they are found anywhere, since other tools sort properties.
/// </summary>
internal sealed class JsonHeader
{
    public string? Format { get; private set; }

    public double? Version { get; private set; }

    /// <summary>Whether the file starts as a stored one does, which tells a cut file from a foreign one.</summary>
    public bool StartsAsObject { get; private set; }

    public bool IsRead { get; private set; }

    public void Read(Stream utf8)
    {
        var tokens = new JsonTokens(utf8);
        StartsAsObject = tokens.FirstByte is null or (byte)'{' or (byte)'/';
        Utf8JsonReader reader = tokens.Begin();
        while ((Format is null || Version is null) && tokens.Read(ref reader))
        {
            if (reader.TokenType == JsonTokenType.PropertyName && reader.CurrentDepth == 1)
            {
                ReadProperty(tokens, ref reader);
            }
        }

        IsRead = true;
    }

    private void ReadProperty(JsonTokens tokens, ref Utf8JsonReader reader)
    {
        string name = JsonTokens.Text(ref reader);
        tokens.Read(ref reader);
        if (name == "Format" && reader.TokenType == JsonTokenType.String)
        {
            Format = JsonTokens.Text(ref reader);
        }
        else if (name == "FormatVersion")
        {
            bool isNumber = double.TryParse(reader.ValueSpan, CultureInfo.InvariantCulture, out double version);
            Version = isNumber ? version : null;
        }
    }
}
