namespace Slpg.Data.Sources;

/// <summary>
/// Python writes NaN and Infinity in JSON as bare words, which the JSON reader refuses. They are overwritten in place
/// with valid values of the same length: an empty string, which is a gap, and a number that overflows.
/// </summary>
internal static class BareLiterals
{
    /// <summary>The most bytes by which a word can run past the end of a buffer.</summary>
    public const int Longest = 8;

    private static ReadOnlySpan<byte> NotANumber => "NaN"u8;

    private static ReadOnlySpan<byte> Infinity => "Infinity"u8;

    /// <param name="json">Text that does not start inside a string.</param>
    public static void Replace(Span<byte> json)
    {
        if (json.IndexOf(NotANumber) < 0 && json.IndexOf(Infinity) < 0)
        {
            return;
        }

        bool isInString = false;
        for (int i = 0; i < json.Length; i++)
        {
            Span<byte> rest = json[i..];
            if (rest[0] == '"')
            {
                isInString = !isInString;
            }
            else if (isInString)
            {
                i += rest[0] == '\\' ? 1 : 0;
            }
            else if (rest.StartsWith(NotANumber))
            {
                " \"\""u8.CopyTo(rest);
            }
            else if (rest.StartsWith(Infinity))
            {
                "1e999999"u8.CopyTo(rest);
            }
        }
    }
}
