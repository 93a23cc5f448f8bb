using System.Globalization;

namespace SlpgPS.Binding;

/// <summary>Makes a bare number mean seconds, where PowerShell would take it for ticks or days.</summary>
internal sealed class SecondsAttribute : ArgumentTransformationAttribute
{
    /// <summary>About 30 years: as good as no limit, and well inside what a TimeSpan holds.</summary>
    private const double MostSeconds = 1e9;

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        string? text = Convert.ToString(Objects.Unwrap(inputData), CultureInfo.InvariantCulture);
        if (text is not null && text.Contains(','))
        {
            throw new ArgumentTransformationMetadataException(
                $"'{text}' is not a time. Give seconds with a decimal point, such as 1.5, or a time such as 00:00:30."
            );
        }

        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds);
        if (!isNumber || double.IsNaN(seconds))
        {
            return inputData;
        }

        // Rounding up keeps the smallest positive time positive.
        double ticks = Math.Ceiling(Math.Clamp(seconds, -MostSeconds, MostSeconds) * TimeSpan.TicksPerSecond);
        return TimeSpan.FromTicks((long)ticks);
    }
}
