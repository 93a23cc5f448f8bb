namespace Slpg.Data.Sources;

/// <summary>Where a word, or a cell of several, lies in a line: from Start up to but not including End.</summary>
internal readonly record struct Extent(int Start, int End)
{
    public ReadOnlySpan<byte> In(ReadOnlySpan<byte> line)
    {
        ReadOnlySpan<byte> text = line[Start..End];
        return text is [(byte)'"', .., (byte)'"'] ? text[1..^1] : text;
    }

    public string TextIn(ReadOnlySpan<byte> line)
    {
        string text = TextEncoding.Decode(In(line));
        return End > Start && line[Start] == '"' ? text.Replace("\"\"", "\"", StringComparison.Ordinal) : text;
    }
}
