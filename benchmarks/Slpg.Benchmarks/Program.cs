using System.Text.Json;
using Slpg.Benchmarks;

// Runs the measurement that the first argument names, and prints its figures as JSON.
Dictionary<string, Type> measurements = typeof(IMeasurement)
    .Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IMeasurement)))
    .ToDictionary(type => type.Name);

if (args.Length == 0 || !measurements.TryGetValue(args[0], out Type? chosen))
{
    Console.Error.WriteLine($"Name a measurement: {string.Join(", ", measurements.Keys.Order())}.");
    return 1;
}

var measurement = (IMeasurement)Activator.CreateInstance(chosen)!;
object figures = measurement.Run(args[1..]);
Console.WriteLine(JsonSerializer.Serialize(figures));
return 0;
