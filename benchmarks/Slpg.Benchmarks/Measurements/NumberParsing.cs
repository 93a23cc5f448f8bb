using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using csFastFloat;
using Slpg.Data.Cells;
using Slpg.Stiefel;

namespace Slpg.Benchmarks.Measurements;

/// <summary>The table reader's number parser beside two others, on the same UTF-8 cells.</summary>
internal sealed class NumberParsing : IMeasurement
{
    /// <summary>Too many for the processor to learn their signs and lengths by heart over the runs.</summary>
    private const int Count = 100_000;

    private interface IParser
    {
        static abstract double Parse(ReadOnlySpan<byte> cell);
    }

    public object Run(string[] arguments)
    {
        List<Comparison> comparisons = [.. Compare("three decimals", "F3"), .. Compare("17 digits", "G17")];
        return comparisons;
    }

    private static Comparison[] Compare(string description, string format)
    {
        double[] numbers = StartingPoints.Gaussian(Count, 1, new Random(1)).Column(0);
        byte[][] cells = Array.ConvertAll(numbers, number =>
            Encoding.ASCII.GetBytes((100 * number).ToString(format, CultureInfo.InvariantCulture))
        );

        double[] ourValues = new double[Count];
        double[] frameworkValues = new double[Count];
        double[] fastFloatValues = new double[Count];
        double ours = Timing.Best(() => ParseAll<Ours>(cells, ourValues));
        double framework = Timing.Best(() => ParseAll<Framework>(cells, frameworkValues));
        double fastFloat = Timing.Best(() => ParseAll<FastFloat>(cells, fastFloatValues));

        string work = FormattableString.Invariant($"Parsing {Count:N0} numbers with {description}");
        Comparison.RequireAgreement(work, ourValues, frameworkValues);
        Comparison.RequireAgreement(work, ourValues, fastFloatValues);
        return [new(work, ours, "double.TryParse", framework), new(work, ours, "csFastFloat", fastFloat)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void ParseAll<TParser>(byte[][] cells, double[] values)
        where TParser : struct, IParser
    {
        for (int i = 0; i < cells.Length; i++)
        {
            values[i] = TParser.Parse(cells[i]);
        }
    }

    private readonly struct Ours : IParser
    {
        public static double Parse(ReadOnlySpan<byte> cell)
        {
            PlainNumber.Parse(cell, out double value);
            return value;
        }
    }

    private readonly struct Framework : IParser
    {
        public static double Parse(ReadOnlySpan<byte> cell)
        {
            bool parsed = double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
            return parsed ? value : double.NaN;
        }
    }

    private readonly struct FastFloat : IParser
    {
        public static double Parse(ReadOnlySpan<byte> cell)
        {
            bool parsed = FastDoubleParser.TryParseDouble(cell, out double value);
            return parsed ? value : double.NaN;
        }
    }
}
