namespace Slpg.Reports.Queries;

/// <summary>Pieces of standard SQL, in which users' text stays text.</summary>
internal static class Sql
{
    /// <summary>Databases limit how deep an expression is, and each term of a plain sum is one deeper.</summary>
    private const int MostTermsUnbracketed = 100;

    public static string Name(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    public static string Text(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";

    /// <summary>All its digits, in a form that is not taken for a whole number.</summary>
    public static string Number(double value)
    {
        string digits = Invariant($"{value}");
        string literal = digits.AsSpan().ContainsAny('.', 'E') ? digits : $"{digits}.0";
        return literal[0] == '-' ? $"({literal})" : literal;
    }

    public static string Sum(IEnumerable<string> terms)
    {
        string[] all = [.. terms];
        return all.Length switch
        {
            0 => Number(0),
            <= MostTermsUnbracketed => string.Join("\n        + ", all),
            _ => Sum(all.Chunk(MostTermsUnbracketed).Select(some => $"({Sum(some)})")),
        };
    }

    /// <summary>What a word stands for. Words match whatever their case and the spaces around them.</summary>
    public static string Lookup(string column, IEnumerable<(string Word, double Value)> words, string otherwise)
    {
        IEnumerable<string> cases = words.Select(each => $"WHEN LOWER({Text(each.Word)}) THEN {Number(each.Value)}");
        return $"CASE LOWER(TRIM(CAST({column} AS VARCHAR(4000)))) {string.Join(' ', cases)} ELSE {otherwise} END";
    }
}
