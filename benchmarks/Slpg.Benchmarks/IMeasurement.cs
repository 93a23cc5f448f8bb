namespace Slpg.Benchmarks;

/// <summary>
/// Measures something that the cmdlets do not expose. A section runs it by its class's name, with Invoke-Measurement.
/// </summary>
internal interface IMeasurement
{
    /// <summary>The figures, which reach the section as JSON. Times are in seconds.</summary>
    object Run(string[] arguments);
}
