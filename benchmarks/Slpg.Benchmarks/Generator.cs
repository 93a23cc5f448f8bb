using CsvHelper;
using Slpg.Stiefel;

namespace Slpg.Benchmarks;

/// <summary>Writes a large CSV file of noise in which each column follows one of ten hidden factors.</summary>
internal static class Generator
{
    public static object Write(string path, int rows, int columns)
    {
        var random = new Random(1);
        using (CsvWriter writer = CsvWriter.Create(File.Create(path)))
        {
            writer.WriteRecord(Enumerable.Range(1, columns).Select(j => $"x{j}").ToArray());
            for (int i = 0; i < rows; i++)
            {
                double[] factors = StartingPoints.Gaussian(10, 1, random).Column(0);
                for (int j = 0; j < columns; j++)
                {
                    writer.WriteField(
                        Math.Round((factors[j % 10] * (1 - (j % 10 * 0.05))) + (4 * random.NextDouble()), 2)
                    );
                }

                writer.EndRecord();
            }
        }

        return new FileInfo(path).Length;
    }
}
