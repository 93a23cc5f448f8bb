using System.Text;

namespace Slpg.Runtime;

/// <summary>How messages write lists, counts and shares.</summary>
internal static class Wording
{
    /// <summary>A smaller share is rounding.</summary>
    private const double Zero = 1e-12;

    /// <summary>A smaller share would be mostly leading zeros.</summary>
    private const double Tiny = 1e-5;

    /// <summary>A smaller share rounds to less than 1.0%, and needs a second digit.</summary>
    private const double Small = 0.00995;

    /// <summary>The first few names in quotes, and how many more there are.</summary>
    public static string List(IEnumerable<string> names, int most = 5)
    {
        string[] all = [.. names];
        string shown = string.Join(", ", all.Take(most).Select(name => $"'{name}'"));
        return all.Length > most ? Invariant($"{shown} and {all.Length - most:N0} more") : shown;
    }

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>A share as a percentage, with enough digits that a small one does not read as zero.</summary>
    public static string Percent(double share) =>
        share switch
        {
            < -Zero => $"-{Percent(-share)}",
            < Zero => "0%",
            < Tiny => Invariant($"{100 * share:0.0e+0}%"),
            < Small => Invariant($"{100 * share:G2}%"),
            _ => Invariant($"{100 * share:0.0}%"),
        };

    /// <summary>A positive share as a percentage that is rounded up, for a promise that must stay true.</summary>
    public static string PercentAtLeast(double share)
    {
        int decimals = Math.Max(1, -(int)Math.Floor(Math.Log10(100 * share)));
        double perUnit = Math.Pow(10, decimals);
        double percent = Math.Ceiling(100 * share * perUnit) / perUnit;
        return Invariant($"{percent:0.0#####}%");
    }

    /// <summary>Names as the user would list them, ready to be copied from a message.</summary>
    public static string AsArgument(IEnumerable<string> names) =>
        string.Join(',', names.Select(name => $"'{name.Replace("'", "''", StringComparison.Ordinal)}'"));

    /// <summary>
    /// Text with its control characters spelled out, as in \x1B, so that a terminal cannot obey them.
    /// </summary>
    public static string Visible(string text)
    {
        bool IsHidden(int i) =>
            char.IsControl(text[i]) && text[i] is not ('\n' or '\t') && !text.AsSpan(i).StartsWith("\r\n");

        var shown = new StringBuilder(text.Length);
        for (int i = 0; i < text.Length; i++)
        {
            if (IsHidden(i))
            {
                shown.Append(Invariant($"\\x{(int)text[i]:X2}"));
            }
            else
            {
                shown.Append(text[i]);
            }
        }

        return shown.ToString();
    }
}
