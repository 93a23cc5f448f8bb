using System.Buffers;
using System.Text;
using Slpg.Data.Cells;

namespace Slpg.Data.Sources;

/// <summary>A line as words, for judging what kind of line it is. Rows of data take a faster way.</summary>
internal sealed class SpacedLine
{
    /// <summary>The kind of a very wide line is plain from its start.</summary>
    private const int WordsJudged = 200;

    private static readonly SearchValues<byte> RuleCharacters = SearchValues.Create("-=+_ \t"u8);

    private readonly List<Extent> extents = [];
    private readonly CellKind[] kinds;

    public SpacedLine(string text)
        : this(Encoding.UTF8.GetBytes(text)) { }

    public SpacedLine(byte[] bytes)
    {
        Bytes = bytes;
        Words.Split(bytes, extents);
        kinds = [.. Texts.Take(WordsJudged).Select(word => CellText.Classify(word, out _))];
    }

    public byte[] Bytes { get; }

    public IReadOnlyList<Extent> Extents => extents;

    public IEnumerable<string> Texts => extents.Select(word => word.TextIn(Bytes));

    public int Count => extents.Count;

    public int Numbers => kinds.Count(kind => kind.IsNumber());

    /// <summary>Whether any two words have more than one space between them.</summary>
    public bool IsPadded => extents.Skip(1).Where((word, k) => word.Start - extents[k].End > 1).Any();

    public bool IsComment => Count > 0 && Bytes[extents[0].Start] == '#' && kinds[0] != CellKind.Missing;

    /// <summary>
    /// Whether it has numbers and no more than two words for each, as a label and a time would be, or is mostly gaps.
    /// </summary>
    public bool IsData => !IsComment && (Numbers > 0 ? Wordy <= 2 * Numbers : 2 * Wordy < kinds.Length);

    /// <summary>Whether it only underlines the header.</summary>
    public bool IsRule => Count > 0 && !Bytes.AsSpan().ContainsAnyExcept(RuleCharacters);

    /// <summary>The line that sar, mpstat and iostat start with.</summary>
    public bool IsSysstatBanner =>
        Bytes.AsSpan().StartsWith("Linux "u8) && Bytes.AsSpan().TrimEnd((byte)' ').EndsWith("CPU)"u8);

    private int Wordy => kinds.Count(kind => kind.IsWord());

    public ReadOnlySpan<byte> this[int word] => extents[word].In(Bytes);
}
