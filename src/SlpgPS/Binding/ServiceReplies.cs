using System.Collections;
using System.Globalization;
using System.Text.Json.Nodes;

namespace SlpgPS.Binding;

/// <summary>Recognises a metrics service's reply as Invoke-RestMethod leaves it, and makes it JSON again.</summary>
internal static class ServiceReplies
{
    /// <summary>Azure's samples are seven levels down. An object may also hold itself.</summary>
    private const int MostNested = 10;

    /// <summary>A long table's row may have the same names as a series, but holds no list or object.</summary>
    public static bool Is(PSObject input)
    {
        object? Field(string name) => Objects.Field(input, name);
        bool HasList(string name) => Field(name) is IList;

        if (!NestedRecords.IsRecord(input))
        {
            return false;
        }

        bool isPrometheus =
            (NestedRecords.IsRecord(Field("metric")) && (HasList("values") || HasList("value")))
            || (Field("resultType") is string && HasList("result"))
            || (Field("status") is string && Field("data") is { } data && Is(PSObject.AsPSObject(data)));
        bool isAzure = HasList("timeseries") || (Field("interval") is string && HasList("value"));
        return isPrometheus || isAzure;
    }

    public static JsonNode? ToJson(object? value, int depth = 0) =>
        Objects.Unwrap(value) switch
        {
            _ when depth > MostNested => null,
            null => null,
            string text => text,
            DateTime time => time.ToString("o", CultureInfo.InvariantCulture),
            IConvertible number => number.ToString(CultureInfo.InvariantCulture),
            IList list => new JsonArray([.. list.Cast<object?>().Select(item => ToJson(item, depth + 1))]),
            var record when NestedRecords.IsRecord(record) => new JsonObject(
                NestedRecords.Members(record).ToDictionary(field => field.Name, field => ToJson(field.Value, depth + 1))
            ),
            _ => null,
        };
}
