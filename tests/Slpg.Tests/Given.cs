using System.Text;
using CsCheck;
using Slpg.Data;
using Slpg.Data.Sources;
using Slpg.Data.Tables;
using Slpg.Kernels;
using Slpg.Models;
using Slpg.Pca.Criteria;
using Slpg.Pca.Intake;
using Slpg.Pca.Problems;
using Slpg.Pca.Statistics;
using Slpg.Pca.Structures;
using Slpg.Pca.Training;
using Slpg.Stiefel;
using Oracle = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Slpg.Tests;

/// <summary>Data and assertions that the tests share.</summary>
internal static class Given
{
    /// <summary>The checkout that these tests were built in.</summary>
    public static string RepositoryRoot { get; } = FindRoot(AppContext.BaseDirectory);

    public static string Sample(string name) => Path.Combine(AppContext.BaseDirectory, "data", name);

    public static DataSet Load(string name) => Collect(table => DataFile.Read(Sample(name), table)).ToDataSet();

    public static Simd KernelsOf(int bits) =>
        bits switch
        {
            512 => new Simd<Lanes512>(),
            256 => new Simd<Lanes256>(),
            _ => new Simd<Lanes128>(),
        };

    public static Matrix Gaussian(int rows, int columns, int seed) =>
        StartingPoints.Gaussian(rows, columns, RandomStreams.Start(seed, 99)).ToMatrix();

    public static DataSet Rows(Matrix values) =>
        new()
        {
            Variables = [.. Enumerable.Range(1, values.Columns).Select(j => $"v{j}")],
            Labels = [.. Enumerable.Range(1, values.Rows).Select(k => $"{k}")],
            Values = values.ToArray(),
        };

    /// <summary>Unit noise plus three factors, each on its own run of <paramref name="size"/> variables.</summary>
    public static Matrix Planted(int rows, int variables, int size, int seed)
    {
        double Weight(int factor, int variable)
        {
            double strength = variable / size == factor ? 2 - (0.25 * factor) : 0;
            return variable % 2 == 0 ? strength : -strength;
        }

        Matrix factors = Gaussian(rows, 3, ~seed);
        return Gaussian(rows, variables, seed) + (factors * Matrix.Create(3, variables, Weight));
    }

    public static Covariance Cov(DataSet data, bool standardize = true) =>
        Covariances.Of(data, new Scaling(true, standardize));

    public static PcaProblem ProblemOf(Covariance covariance, int components) =>
        new(covariance, components, ScoreVariance.Instance);

    public static Model Fit(Covariance covariance, int components, Sparsity request, SolverOptions options = null) =>
        Trainer.Run(covariance, components, ScoreVariance.Instance, request, options ?? new());

    public static Sparsity L1(double gamma) => new Sparsity.Penalized(Structure.Entries, [gamma]);

    public static Sparsity L21(params double[] gamma) => new Sparsity.Penalized(Structure.Rows, gamma);

    public static Sparsity Each(params int[] counts) => new Sparsity.PerComponent(counts);

    public static Oracle ToOracle(this Matrix matrix) =>
        Oracle.Build.Dense(matrix.Rows, matrix.Columns, (i, j) => matrix[i, j]);

    public static Oracle ToOracle(this double[][] rows) => Oracle.Build.DenseOfRowArrays(rows);

    public static double[] Eigenvalues(Oracle symmetric) =>
        [.. symmetric.Evd(MathNet.Numerics.LinearAlgebra.Symmetricity.Symmetric).D.Diagonal().OrderDescending()];

    public static Oracle TwoPassCovariance(Oracle rows)
    {
        var mean = rows.ColumnSums() / rows.RowCount;
        Oracle centred = rows.MapIndexed((_, j, value) => value - mean[j]);
        return centred.TransposeThisAndMultiply(centred) / (rows.RowCount - 1);
    }

    public static void Near(Oracle expected, Oracle actual, double tolerance) =>
        Assert.InRange((expected - actual).FrobeniusNorm() / Math.Max(expected.FrobeniusNorm(), 1), 0, tolerance);

    public static void Near(double[][] expected, double[][] actual, double tolerance) =>
        Near(expected.ToOracle(), actual.ToOracle(), tolerance);

    public static SlpgException Refused(string id, Func<object> action, params string[] mentions)
    {
        SlpgException error = Assert.Throws<SlpgException>(action);
        Assert.Equal(id, error.Id);
        Assert.All(mentions, text => Assert.Contains(text, error.Message, StringComparison.Ordinal));
        return error;
    }

    /// <summary>Checks a property on the same cases every run. CsCheck's own seed fixes only the first case.</summary>
    public static void ForAll<T>(Gen<T> cases, int count, Action<T> property)
    {
        for (uint k = 0; k < count; k++)
        {
            cases.Sample(property, seed: new PCG(1, 0x9E3779B97F4A7C15 * (k + 1)).ToString(), iter: 1, threads: 1);
        }
    }

    public static TrainingTable Collect(Action<Table> read, ReadOptions options = null, bool keepRows = true)
    {
        var table = new TrainingTable(options ?? new(), keepRows) { KeepsText = keepRows };
        read(table);
        return table;
    }

    public static T WithFile<T>(byte[] content, Func<string, T> use, string extension = ".csv")
    {
        string path = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid():N}{extension}");
        File.WriteAllBytes(path, content);
        try
        {
            return use(path);
        }
        finally
        {
            File.Delete(path);
        }
    }

    public static TrainingTable ReadBytes(byte[] content, ReadOptions options = null, bool keepRows = true) =>
        WithFile(content, path => Collect(table => DataFile.Read(path, table), options, keepRows));

    public static DataSet Read(string text, ReadOptions options = null) =>
        ReadBytes(Encoding.UTF8.GetBytes(text), options).ToDataSet();

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "SlpgPS.psd1")) ? folder : FindRoot(Path.GetDirectoryName(folder));

    /// <summary>−tr(XᵀAX).</summary>
    public sealed class Quadratic(Matrix a, double scale = 1) : IObjective
    {
        public double Value(Matrix x) => -scale * x.Dot(a * x);

        public Matrix Gradient(Matrix x) => -2 * scale * (a * x);
    }

    public sealed class Function(Func<Matrix, double> value, Func<Matrix, Matrix> gradient) : IObjective
    {
        public double Value(Matrix x) => value(x);

        public Matrix Gradient(Matrix x) => gradient(x);
    }
}
