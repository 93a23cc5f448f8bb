using System.Runtime.CompilerServices;

namespace Slpg.Data.Sources;

/// <summary>
/// Splits a line at runs of spaces and tabs. Quoted text is one word, and so is a time with AM or PM.
/// </summary>
internal static class Words
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Split(ReadOnlySpan<byte> line, List<Extent> words)
    {
        words.Clear();
        int start = 0;
        while (true)
        {
            while (start < line.Length && IsSpace(line[start]))
            {
                start++;
            }

            if (start == line.Length)
            {
                return;
            }

            int end = EndOfWord(line, start);
            bool endsTime =
                line[start..end] is [(byte)'A' or (byte)'P', (byte)'M']
                && words.Count > 0
                && IsTime(words[^1].In(line));
            if (endsTime)
            {
                words[^1] = words[^1] with { End = end };
            }
            else
            {
                words.Add(new Extent(start, end));
            }

            start = end;
        }
    }

    /// <summary>Such as 9:05 or 10:00:00.5.</summary>
    public static bool IsTime(ReadOnlySpan<byte> word) =>
        word.IndexOf((byte)':') is 1 or 2 && word.Length >= "9:05".Length && char.IsAsciiDigit((char)word[0]);

    /// <summary>Three numbers with the same mark between them, such as 2031-03-04 or 4.3.31.</summary>
    public static bool IsDate(ReadOnlySpan<byte> word)
    {
        int first = word.IndexOfAnyExceptInRange((byte)'0', (byte)'9');
        return first > 0 && "-/."u8.Contains(word[first]) && word.Count(word[first]) == 2;
    }

    /// <summary>Control characters count, so that the end-of-file mark and padding of old tools make no word.</summary>
    private static bool IsSpace(byte character) => character <= ' ';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EndOfWord(ReadOnlySpan<byte> line, int start)
    {
        int end = start;
        bool isQuoted = line[start] == '"';
        bool isInQuotes = false;
        while (end < line.Length && (isInQuotes || !IsSpace(line[end])))
        {
            isInQuotes ^= isQuoted && line[end] == '"';
            end++;
        }

        return end;
    }
}
