namespace Slpg.Runtime;

/// <summary>How messages write lists, counts and shares.</summary>
internal static class Wording
{
    /// <summary>The first few names in quotes, and how many more there are.</summary>
    public static string List(IEnumerable<string> names, int most = 5)
    {
        string[] all = [.. names];
        return string.Join(", ", all.Take(most).Select(name => $"'{name}'"))
            + (all.Length > most ? Invariant($" and {all.Length - most:N0} more") : "");
    }

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>A share as a percentage, with enough digits that a small one does not read as zero.</summary>
    public static string Percent(double share) =>
        share switch
        {
            < 1e-12 => "0%",
            < 1e-5 => Invariant($"{100 * share:0.0e+0}%"),
            < 0.00995 => Invariant($"{100 * share:G2}%"),
            _ => Invariant($"{100 * share:0.0}%"),
        };
}
