using Slpg.Kernels;
using MathNetMatrix = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Slpg.Benchmarks.Measurements;

/// <summary>Aᵀ(AX) for a sparse A, beside MathNet's sparse matrix.</summary>
internal sealed class SparseProductBesideMathNet : IMeasurement
{
    private const int Size = 2000;
    private const int EntriesPerRow = 50;
    private const int Components = 10;

    public object Run(string[] arguments)
    {
        using Session.Scope scope = Comparison.OnOneThread();
        var random = new Random(1);
        int[] all = [.. Enumerable.Range(0, Size)];
        double[] ones = Array.ConvertAll(all, _ => 1.0);
        var builder = new SparseRowsBuilder(Size);
        while (builder.Count < Size)
        {
            builder.Add(random.GetItems(all, EntriesPerRow), ones.AsSpan(0, EntriesPerRow));
        }

        SparseRows rows = builder.Finish();
        MathNetMatrix a = MathNetMatrix.Build.SparseOfRowArrays(all.Select(rows.Row));
        MathNetMatrix x = MathNetMatrix.Build.Random(Size, Components, seed: 2);
        var ownX = new Matrix(x.ToRowArrays());

        Matrix Ours()
        {
            var scores = new Matrix(Size, Components);
            rows.Multiply(ones, all, ownX, scores);
            return rows.MultiplyTransposed(ones, all, scores);
        }

        MathNetMatrix Theirs() => a.TransposeThisAndMultiply(a * x);

        string work = FormattableString.Invariant($"Aᵀ(AX), sparse, {rows.Entries:N0} entries, p = {Components}");
        Comparison.RequireAgreement(work, Ours().Entries, Theirs().ToRowMajorArray());
        return new Comparison(work, Timing.Best(() => Ours()), "MathNet", Timing.Best(() => Theirs()));
    }
}
