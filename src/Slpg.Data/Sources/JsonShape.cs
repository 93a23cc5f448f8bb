using System.Text;
using System.Text.Json;

namespace Slpg.Data.Sources;

/// <summary>Where a JSON file keeps its rows, as far as its head shows.</summary>
internal static class JsonShape
{
    /// <summary>One object in a list is as likely to be a detail of a record as a table.</summary>
    private const int FewestWrappedRows = 2;

    /// <summary>
    /// If the file is one object around its rows, as in {"count": 2, "data": [{...}, {...}]}, the properties that are
    /// lists of objects. None if each top-level object is a row.
    /// </summary>
    public static List<string> Wrappers(string head)
    {
        byte[] utf8 = Encoding.UTF8.GetBytes(head);
        var reader = new Utf8JsonReader(utf8, isFinalBlock: false, new JsonReaderState(JsonTokens.Lenient));
        var wrappers = new List<string>();
        string property = "";
        int objects = 0;
        try
        {
            while (reader.Read())
            {
                switch (reader.TokenType, reader.CurrentDepth)
                {
                    case (JsonTokenType.StartArray, 0):
                        return [];
                    case (JsonTokenType.EndObject, 0):
                        bool isOneOfSeveral = utf8.AsSpan((int)reader.BytesConsumed).Contains((byte)'{');
                        return isOneOfSeveral ? [] : wrappers;
                    case (JsonTokenType.PropertyName, 1):
                        property = JsonTokens.Text(ref reader);
                        objects = 0;
                        break;
                    case (JsonTokenType.PropertyName, 2):
                        // The property is an object, whose own objects are no list.
                        objects = int.MinValue;
                        break;
                    case (JsonTokenType.StartObject, 2):
                        objects++;
                        if (objects == FewestWrappedRows)
                        {
                            wrappers.Add(property);
                        }

                        break;
                }
            }
        }
        catch (JsonException)
        {
            // Reading the file will meet the same fault, and say where it is.
        }

        return wrappers;
    }
}
