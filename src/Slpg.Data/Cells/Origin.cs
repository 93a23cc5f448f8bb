namespace Slpg.Data.Cells;

/// <summary>Where rows come from, in the words that a message uses.</summary>
/// <param name="Source">Such as "'log.csv'" or "the input".</param>
/// <param name="Unit">What a row is called there: a "line" of a file, or a "row" of a sheet.</param>
internal sealed record Origin(string Source, string Unit)
{
    /// <summary>For a transposed table, where each column came from.</summary>
    public Func<int, string>? ColumnPlace { get; init; }

    /// <summary>Whether the delimiter suggests a country that groups thousands with points.</summary>
    public bool DistrustsPoints { get; init; }

    /// <summary>The character at which a text file's lines were split, if there was one.</summary>
    public char? Delimiter { get; init; }

    /// <summary>Whether the rows were laid out here, as a pivot's are, so that nothing can have strayed in.</summary>
    public bool IsKnownShape { get; init; }

    /// <summary>For rows that were first read from somewhere else, where each was.</summary>
    public Func<long, string>? FirstPlace { get; init; }

    public string Place(long number) => FirstPlace?.Invoke(number) ?? Invariant($"{Unit} {number} of {Source}");
}
