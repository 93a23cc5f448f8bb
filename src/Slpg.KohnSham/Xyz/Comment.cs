using System.Text.RegularExpressions;

namespace Slpg.KohnSham.Xyz;

/// <summary>
/// The second line of an XYZ file, with the key=value pairs of the extended format (libAtoms' extxyz specification).
/// Plain files have prose there, so whatever is not a pair is passed over.
/// </summary>
internal sealed partial class Comment(string text, string place)
{
    private const string Quoted = """
        "(?:[^"\\]|\\.)*"
        """;

    private const string KeyCharacter = """[^\s="'“”,;:|\#(){}\[\]]""";
    private const string BareKey = $"(?<!{KeyCharacter}){KeyCharacter}+";

    // Older writers use braces or apostrophes, and word processors curl the quotes.
    private const string Enclosed = Quoted + @"|\{[^}]*\}|'[^']*'|“[^”]*”";

    // A list, or a list of lists.
    private const string Bracketed = $@"\[(?:{Quoted}|[^\[\]""]|\[[^\[\]]*\])*\]";

    // Up to a space, or to the punctuation that some programs put before the next key.
    private const string BareValue = @"(?:(?![,;|][A-Za-z_])\S)*";

    private const string PairPattern = $"""
        (?: (?<quotedKey>{Enclosed}) | (?<key>{BareKey}) ) \s* =
        (?: \s+ (?={BareKey}\s*=)  # The value is missing, and the next pair follows.
          | \s* (?<quotedValue>{Enclosed}) (?![\w.+-])  # An unclosed quote must not end at the next value's.
          | \s* (?<value>{Bracketed}|{BareValue}) )
        """;

    public string Text => text;

    /// <summary>The line and the file, for messages.</summary>
    public string Place => place;

    public Pair[] Pairs { get; } = [.. KeyAndValue().Matches(text).Select(ToPair)];

    /// <summary>The line without its pairs.</summary>
    public string Prose => KeyAndValue().Replace(text, " ");

    /// <summary>The pair with a key, which may be in another case if none has the specification's.</summary>
    public Pair? Find(string key)
    {
        Pair[] found = Array.FindAll(Pairs, pair => pair.Key == key);
        if (found.Length == 0)
        {
            found = Array.FindAll(Pairs, pair => pair.Key.Equals(key, StringComparison.OrdinalIgnoreCase));
        }

        if (found.DistinctBy(pair => pair.Value).Count() > 1)
        {
            throw Frame.Invalid($"{key} has two different values in {place}. Remove the wrong one.");
        }

        return found.FirstOrDefault();
    }

    private static Pair ToPair(Match match)
    {
        Group quotedKey = match.Groups["quotedKey"];
        Group quotedValue = match.Groups["quotedValue"];
        string key = quotedKey.Success ? quotedKey.Value[1..^1] : match.Groups["key"].Value;
        string value = quotedValue.Success
            ? quotedValue.Value[1..^1]
            : match.Groups["value"].Value.TrimEnd(',', ';', ')');
        return new Pair(key, value, quotedValue.Success, match.Value);
    }

    [GeneratedRegex(PairPattern, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex KeyAndValue();
}
