using System.Globalization;
using System.Text.Json;
using Slpg.Benchmarks;

// Measures what the cmdlets do not expose, and prints the figures as JSON. Times are in seconds.
static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
Console.WriteLine(
    JsonSerializer.Serialize<object>(
        args switch
        {
            ["products", .. var shapes] => Measurements.Products([.. shapes.Select(Number).Chunk(3)]),
            ["libraries"] => Measurements.Libraries(),
            ["generate", var path, var rows, var columns] => Generator.Write(path, Number(rows), Number(columns)),
            ["probe", var path, var cutoff] => Probe.Evaluate(path, double.Parse(cutoff, CultureInfo.InvariantCulture)),
            _ => throw new ArgumentException(
                "Give: products (rows variables components)... | libraries | generate path rows columns | probe xyz cutoff"
            ),
        }
    )
);
