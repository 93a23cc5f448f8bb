using System.Collections;

namespace SlpgPS.Binding;

/// <summary>
/// Reads Get-Counter's samples and sample sets by their properties. Their classes exist only on Windows, and a job, CSV
/// or JSON leaves only the properties, as other types.
/// </summary>
internal static class CounterSamples
{
    public const string TimeProperty = "Timestamp";
    private const string SamplesProperty = "CounterSamples";

    /// <summary>
    /// What a set has beside any properties of the user's. Readings repeats all the samples as one text, and the last
    /// four come from jobs and remoting.
    /// </summary>
    private static readonly HashSet<string> SetProperties = new(StringComparer.OrdinalIgnoreCase)
    {
        TimeProperty,
        SamplesProperty,
        "Readings",
        "PSComputerName",
        "PSShowComputerName",
        "PSSourceJobInstanceId",
        "RunspaceId",
    };

    public static bool IsPartOfEverySet(string property) => SetProperties.Contains(property);

    /// <summary>A column of numbers that merely has the same name does not make a set.</summary>
    public static bool IsSet(PSObject input) =>
        Objects.Field(input, SamplesProperty) switch
        {
            string text => text.Contains("PerformanceCounterSample", StringComparison.Ordinal),
            IEnumerable or PSObject => true,
            _ => false,
        };

    public static IEnumerable<PSObject> SamplesOf(PSObject set)
    {
        object? samples = Objects.Field(set, SamplesProperty);
        foreach (object? sample in samples is IDictionary ? [samples] : Arguments.Items(samples))
        {
            // Readings still has the values, but not which of them are bad, and they are in the sender's culture.
            if (Objects.Unwrap(sample) is string or null)
            {
                throw Errors.InvalidInput(
                    "This counter sample set has lost its samples, as it does in a job, remoting, CSV or shallow JSON. "
                        + "Send the samples themselves: Get-Counter | ForEach-Object CounterSamples."
                );
            }

            yield return PSObject.AsPSObject(sample);
        }
    }

    public static string PathOf(PSObject sample)
    {
        string? path = Objects.Field(sample, "Path")?.ToString();
        if (path is null)
        {
            throw Errors.Expected(
                "counter samples with Path and CookedValue",
                sample,
                "Pipe the output of Get-Counter."
            );
        }

        return path;
    }

    /// <summary>The value, or null for a gap. It means nothing unless the status is 0 (valid) or 1 (new).</summary>
    public static object? ValueOf(PSObject sample)
    {
        object? status = Objects.Field(sample, "Status");
        bool hasCode = LanguagePrimitives.TryConvertTo(status ?? 0, out long code);
        bool isBad = hasCode && code is not (0 or 1);
        return isBad ? null : Objects.Field(sample, "CookedValue");
    }
}
