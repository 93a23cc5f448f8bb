using System.Buffers.Text;
using System.Globalization;
using System.Text;

namespace Slpg.Benchmarks.Measurements;

/// <summary>
/// Writes a large CSV file of made-up noise, in which each column follows one of ten hidden factors. The arguments
/// are the path, the rows, the columns, and "short" for two decimals or "long" for 17 digits. A fifth makes it a
/// log with a row each minute, and is the number of its first minute. A sixth is a number of hosts, which each have
/// a row a minute.
/// </summary>
internal sealed class GeneratedTable : IMeasurement
{
    private const int Factors = 10;

    /// <summary>Each factor is this much weaker than the one before it, so that the components are distinct.</summary>
    private const double StrengthStep = 0.05;
    private const double NoiseRange = 4;
    private const int MostBytesPerCell = 32;

    private static readonly DateTime LogStart = new(2026, 1, 1);

    public object Run(string[] arguments)
    {
        int rows = int.Parse(arguments[1], CultureInfo.InvariantCulture);
        int columns = int.Parse(arguments[2], CultureInfo.InvariantCulture);
        bool areLong = arguments[3] == "long";
        int? firstMinute = arguments.Length > 4 ? int.Parse(arguments[4], CultureInfo.InvariantCulture) : null;

        int hosts = arguments.Length > 5 ? int.Parse(arguments[5], CultureInfo.InvariantCulture) : 1;
        string labels = hosts > 1 ? "Time,Host," : "Time,";

        using var file = new FileStream(arguments[0], FileMode.Create, FileAccess.Write, FileShare.None, 1 << 20);
        string header = string.Join(',', Enumerable.Range(1, columns).Select(j => $"x{j}"));
        file.Write(Encoding.ASCII.GetBytes((firstMinute is null ? "" : labels) + header + "\n"));

        var random = new Random(1 + (firstMinute ?? 0));
        byte[] line = new byte[columns * MostBytesPerCell];
        for (int i = 0; i < rows * hosts; i++)
        {
            if (firstMinute is not null)
            {
                DateTime time = LogStart.AddMinutes(firstMinute.Value + (i / hosts));
                file.Write(Encoding.ASCII.GetBytes(time.ToString("s", CultureInfo.InvariantCulture) + ","));
                file.Write(Encoding.ASCII.GetBytes(hosts > 1 ? $"h{i % hosts}," : ""));
            }

            int length = FormatRow(columns, areLong, random, line);
            file.Write(line, 0, length);
        }

        return file.Length;
    }

    private static int FormatRow(int columns, bool areLong, Random random, Span<byte> line)
    {
        Span<double> factors = stackalloc double[Factors];
        for (int factor = 0; factor < Factors; factor++)
        {
            double strength = 1 - (factor * StrengthStep);
            factors[factor] = strength * MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);
        }

        int length = 0;
        for (int j = 0; j < columns; j++)
        {
            double value = factors[j % Factors] + (NoiseRange * random.NextDouble());
            length += areLong ? FormatLong(value, line[length..]) : FormatShort(value, line[length..]);
            line[length] = (byte)(j < columns - 1 ? ',' : '\n');
            length++;
        }

        return length;
    }

    private static int FormatLong(double value, Span<byte> cell)
    {
        value.TryFormat(cell, out int length, "G17", CultureInfo.InvariantCulture);
        return length;
    }

    /// <summary>By way of integers, since formatting doubles would take longer than the measurement.</summary>
    private static int FormatShort(double value, Span<byte> cell)
    {
        int hundredths = (int)Math.Round(100 * Math.Abs(value));
        int signLength = value < 0 ? 1 : 0;
        cell[0] = (byte)'-';
        Utf8Formatter.TryFormat(hundredths / 100, cell[signLength..], out int wholeLength);

        int point = signLength + wholeLength;
        cell[point] = (byte)'.';
        cell[point + 1] = (byte)('0' + (hundredths / 10 % 10));
        cell[point + 2] = (byte)('0' + (hundredths % 10));
        return point + 3;
    }
}
