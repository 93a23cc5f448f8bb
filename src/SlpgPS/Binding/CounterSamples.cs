namespace SlpgPS.Binding;

/// <summary>Reads Get-Counter's samples by their properties, since their classes exist only on Windows.</summary>
internal static class CounterSamples
{
    /// <summary>The property of a sample set that holds its samples.</summary>
    public const string SamplesProperty = "CounterSamples";

    public static string PathOf(PSObject sample)
    {
        string? path = sample.Properties["Path"]?.Value?.ToString();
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
        bool isBad = sample.Properties["Status"]?.Value is uint and > 1u or int and (< 0 or > 1);
        return isBad ? null : sample.Properties["CookedValue"]?.Value;
    }
}
