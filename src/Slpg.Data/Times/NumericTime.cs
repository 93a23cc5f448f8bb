using System.Globalization;

namespace Slpg.Data.Times;

/// <summary>Times written as one number. The size of the number gives its unit.</summary>
internal static class NumericTime
{
    // 1954 to 2119. Smaller numbers are far more often counts than dates.
    private const decimal FirstSerial = 20_000;
    private const decimal LastSerial = 80_000;

    // 1973 to 2128.
    private const decimal FirstEpochSecond = 100_000_000;
    private const decimal LastEpochSecond = 5_000_000_000;

    // Windows counts ticks from 1601. These are 1981 and 2108, and as Unix nanoseconds they would be the 1970s.
    private const decimal FirstFileTime = 1.2e17m;
    private const decimal LastFileTime = 1.6e17m;

    private static readonly DateTime FileTimeOrigin = new(1601, 1, 1);
    private static readonly DateTime SerialOrigin = new(1899, 12, 30);
    private static readonly decimal[] EpochUnitsPerSecond = [1, 1_000, 1_000_000, 1_000_000_000];
    private static readonly string[] PackedFormats = ["yyyyMMdd", "yyyyMMddHHmm", "yyyyMMddHHmmss"];

    /// <summary>An Excel serial, a packed date such as 20260304, a Windows file time, or a Unix time.</summary>
    public static bool TryRead(ReadOnlySpan<char> text, out RowTime time)
    {
        time = default;
        const int longestNumber = 32;
        if (text.Length > longestNumber)
        {
            return false;
        }

        Span<char> pointed = stackalloc char[text.Length];
        text.Replace(pointed, ',', '.');
        if (!decimal.TryParse(pointed, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number))
        {
            return false;
        }

        if (number is >= FirstSerial and <= LastSerial)
        {
            // A workbook keeps milliseconds. The digits beyond them are rounding.
            decimal milliseconds = Math.Round(number * (TimeSpan.TicksPerDay / TimeSpan.TicksPerMillisecond));
            time = new RowTime(SerialOrigin.AddTicks((long)milliseconds * TimeSpan.TicksPerMillisecond));
            return true;
        }

        if (number is >= FirstFileTime and <= LastFileTime)
        {
            time = new RowTime(new DateTime(FileTimeOrigin.Ticks + (long)number), TimeSpan.Zero);
            return true;
        }

        return TryPacked(text, out time) || TryEpoch(number, out time);
    }

    private static bool TryEpoch(decimal number, out RowTime time)
    {
        foreach (decimal unitsPerSecond in EpochUnitsPerSecond)
        {
            decimal seconds = number / unitsPerSecond;
            if (seconds is >= FirstEpochSecond and <= LastEpochSecond)
            {
                long ticks = DateTime.UnixEpoch.Ticks + (long)Math.Round(seconds * TimeSpan.TicksPerSecond);
                time = new RowTime(new DateTime(ticks), TimeSpan.Zero);
                return true;
            }
        }

        time = default;
        return false;
    }

    private static bool TryPacked(ReadOnlySpan<char> text, out RowTime time)
    {
        CultureInfo invariant = CultureInfo.InvariantCulture;
        bool isDate = DateTime.TryParseExact(text, PackedFormats, invariant, DateTimeStyles.None, out DateTime clock);
        time = new RowTime(clock);
        return isDate && clock.Year is >= 1900 and < 2200;
    }
}
