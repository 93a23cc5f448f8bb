using System.Globalization;
using System.Text;

namespace Slpg.Data;

/// <summary>What to do with a row that lacks a value.</summary>
public enum MissingPolicy
{
    DropRow,
    Mean,
    Error,
}

/// <summary>How to read a table. Whatever is null is worked out from the input.</summary>
internal sealed record ReadOptions
{
    public string[] Property { get; init; } = [];

    public string[] ExcludeProperty { get; init; } = [];

    /// <summary>Turns a pattern into a test on names. A name that equals the pattern always matches.</summary>
    public Func<string, Predicate<string>> Wildcard { get; init; } = _ => _ => false;

    public string? Label { get; init; }

    public char? Delimiter { get; init; }

    public Encoding? Encoding { get; init; }

    public CultureInfo? Culture { get; init; }

    public bool? HasHeader { get; init; }

    /// <summary>How many lines at the top of each file to pass over.</summary>
    public int Skip { get; init; }

    public bool Transpose { get; init; }

    public string? Worksheet { get; init; }

    public MissingPolicy Missing { get; init; }

    public string[] MissingValue { get; init; } = [];

    /// <summary>When scoring, the model's variables: all must be there, and other columns do not matter.</summary>
    public string[]? Required { get; init; }

    /// <summary>Whether a last row that is labelled like a total is data too.</summary>
    public bool KeepsEveryRow { get; init; }
}

/// <summary>Bounds on input, well above real use, past which it is refused before it can exhaust the machine.</summary>
internal static class ReadLimits
{
    public const int Columns = 2_000_000;
    public const int CellLength = 65_536;
    public const int LineBytes = 256 << 20;

    private const long UnpackedBytes = 256L << 20;
    private const int PackingRatio = 300;

    public static void RequireUnpacked(string source, long packed, long unpacked)
    {
        long most = Math.Max(UnpackedBytes, PackingRatio * packed);
        if (unpacked > most)
        {
            throw new SlpgException(
                "LimitExceeded",
                Invariant(
                    $"{source} unpacks to {unpacked >> 20:N0} MB or more. The limit for a file of its size is {most >> 20:N0} MB. If it is real data, unpack it or save it as plain CSV first."
                )
            );
        }
    }
}
