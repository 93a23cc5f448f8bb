using System.Text.Json;

namespace Slpg.KohnSham;

/// <summary>Reads the elements' embedded parameters. It avoids the serialiser, which is slow to start.</summary>
internal static class PseudopotentialTable
{
    public static Element[] Load()
    {
        using Stream stream = typeof(Element).Assembly.GetManifestResourceStream("gth-pade.json")!;
        using var table = JsonDocument.Parse(stream);
        return [.. table.RootElement.EnumerateObject().Select(entry => ReadElement(entry.Name, entry.Value))];
    }

    private static Element ReadElement(string symbol, JsonElement element) =>
        new(
            symbol,
            element.GetProperty("AtomicNumber").GetInt32(),
            element.GetProperty("Charge").GetInt32(),
            element.GetProperty("LocalRadius").GetDouble(),
            ReadNumbers(element.GetProperty("Coefficients")),
            [.. element.GetProperty("Channels").EnumerateArray().Select(ReadChannel)]
        );

    private static Channel ReadChannel(JsonElement channel) =>
        new(
            channel.GetProperty("L").GetInt32(),
            channel.GetProperty("Radius").GetDouble(),
            [.. channel.GetProperty("Coupling").EnumerateArray().Select(ReadNumbers)]
        );

    private static double[] ReadNumbers(JsonElement list) =>
        [.. list.EnumerateArray().Select(item => item.GetDouble())];
}
