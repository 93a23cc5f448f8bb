using System.Text.RegularExpressions;

namespace Slpg.KohnSham.Xyz;

/// <summary>One key=value of a comment line: the key and the value without quotes, and the text as written.</summary>
internal sealed partial record Pair(string Key, string Value, bool IsQuoted, string Text)
{
    /// <summary>Whether the value is enclosed, as one with several items must be.</summary>
    public bool IsEnclosed => IsQuoted || IsBracketed;

    private bool IsBracketed => Value.TrimStart().StartsWith('[');

    /// <summary>The value's items, row by row. A single value or a flat list is one row.</summary>
    public string[][] Rows()
    {
        if (!IsBracketed)
        {
            return [Numbers.Split(SeparatingComma().Replace(Value, " "))];
        }

        return
        [
            .. InnermostList().Matches(Value).Select(list => Numbers.Split(list.Groups[1].Value.Replace(',', ' '))),
        ];
    }

    public string[] Items() => [.. Rows().SelectMany(row => row)];

    // Outside brackets a comma may be a decimal mark, but not before a space or in a number that has a point.
    [GeneratedRegex(@",\s|(?<=\.\d*|[A-Za-z]),")]
    private static partial Regex SeparatingComma();

    [GeneratedRegex(@"\[([^\[\]]*)\]")]
    private static partial Regex InnermostList();
}
