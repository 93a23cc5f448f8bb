using MathNetMatrix = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Slpg.Benchmarks.Measurements;

/// <summary>Aᵀ(AX) beside MathNet's managed products.</summary>
internal sealed class ProductBesideMathNet : IMeasurement
{
    private const int Rows = 200;
    private const int Variables = 5000;
    private const int Components = 10;

    public object Run(string[] arguments)
    {
        using Session.Scope scope = Comparison.OnOneThread();
        MathNetMatrix a = MathNetMatrix.Build.Random(Rows, Variables, seed: 1);
        MathNetMatrix x = MathNetMatrix.Build.Random(Variables, Components, seed: 2);

        double ours = CovarianceProducts.Time(Rows, Variables, Components);
        double theirs = Timing.Best(() => a.TransposeThisAndMultiply(a * x));
        string work = FormattableString.Invariant($"Aᵀ(AX), {Rows} × {Variables:N0}, p = {Components}");
        return new Comparison(work, ours, "MathNet", theirs);
    }
}
