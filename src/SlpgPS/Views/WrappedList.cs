using System.Text.RegularExpressions;

namespace SlpgPS.Views;

/// <summary>Breaks a list after its commas, so that a name is never cut in two if it fits on a line.</summary>
internal static partial class WrappedList
{
    /// <summary>For a host that has no window.</summary>
    private const int DefaultWidth = 80;

    /// <summary>For items that are too long to line up under the first.</summary>
    private const int SmallIndent = 6;

    /// <param name="lead">What comes before the list on its first line.</param>
    public static IEnumerable<string> Lines(string lead, string list, int? width)
    {
        string[] items = Breaks().Split(list);
        int limit = width > 0 ? width.Value : DefaultWidth;
        bool allFitBesideLead = items.All(item => lead.Length + item.Length < limit);
        int indent = allFitBesideLead ? lead.Length : SmallIndent;
        string line = lead;
        foreach (string item in items)
        {
            bool isFull = line.Length + item.Length >= limit;
            bool startsBelowLead = line == lead && indent < lead.Length;
            if (isFull || startsBelowLead)
            {
                yield return line.TrimEnd();
                line = new string(' ', indent);
            }

            line += item;
        }

        yield return line;
    }

    /// <summary>After a comma or a semicolon, and before a closing "and 12 more".</summary>
    [GeneratedRegex(@"(?<=[,;] )|(?<= )(?=and [\d,]+ more$)")]
    private static partial Regex Breaks();
}
