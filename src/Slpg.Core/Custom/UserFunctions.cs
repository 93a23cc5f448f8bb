using Slpg.Kernels;
using Slpg.Stiefel;

namespace Slpg.Custom;

/// <summary>Calls a user's code, and turns whatever goes wrong into an error that names the function and the iteration.</summary>
internal sealed class UserCalls
{
    public int? Iteration { get; set; } = 0;

    private string When => Iteration is { } k ? $" at iteration {k}" : "";

    public double Number(string name, Func<double> call)
    {
        double value = Call(name, call);
        return double.IsFinite(value)
            ? value
            : throw new SlpgException(
                "FunctionNotFinite",
                Invariant($"-{name} returned {value}{When}. It must be finite for every X that is nearly orthonormal.")
            );
    }

    public void Matrix(string name, Func<Matrix?> call, Tall result)
    {
        Matrix? value = Call(name, call);
        if (value is null || value.Rows != result.Rows || value.Columns != result.Columns)
        {
            string got = value is null ? "nothing" : $"a {value}";
            throw new SlpgException(
                "FunctionWrongShape",
                $"-{name} returned {got}{When}. It must return a {result.Rows} x {result.Columns} matrix, like X."
            );
        }

        int bad = Array.FindIndex(value.Data, entry => !double.IsFinite(entry));
        if (bad >= 0)
        {
            throw new SlpgException(
                "FunctionNotFinite",
                Invariant(
                    $"-{name} returned {value.Data[bad]} in entry [{bad / value.Columns}, {bad % value.Columns}]{When}. Every entry must be finite."
                )
            );
        }

        result.CopyFrom(value);
    }

    private T Call<T>(string name, Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            throw new SlpgException("FunctionFailed", $"-{name} failed{When}: {exception.Message}", exception);
        }
    }
}

// Each call gets its own copy of X, so user code may keep it or change it.
internal sealed class UserObjective(IObjective objective, UserCalls calls) : ISmoothFunction
{
    public double Value(Tall x) => calls.Number("Objective", () => objective.Value(x.ToMatrix()));

    public void Gradient(Tall x, Tall gradient) =>
        calls.Matrix("Gradient", () => objective.Gradient(x.ToMatrix()), gradient);
}

internal sealed class UserRegularizer(IRegularizer regularizer, UserCalls calls) : Regularizer
{
    private Matrix argument = new(0, 0);

    // A user's prox may couple the rows, and must stay on the caller's thread.
    public override void Pass(Tall shape, long workPerRow, Span<double> totals, BlockAction action)
    {
        totals.Clear();
        action(shape.All, totals);
    }

    public override void Proximal(Tall z, double stepSize, Block block)
    {
        argument = z.ToMatrix();
        calls.Matrix("Proximal", () => regularizer.Proximal(argument.Clone(), stepSize), z);
    }

    public override void Differentiate(Tall y, double stepSize, Tall w, Block block)
    {
        Matrix direction = w.ToMatrix();
        if (direction.Norm() is > 0 and double size)
        {
            double h = 1e-8 * Math.Max(argument.Norm(), 1) / size;
            calls.Matrix("Proximal", () => regularizer.Proximal(argument.Plus(h, direction), stepSize), w);
            Products.Combine(1, w, -1, y, w);
            Products.Combine(1 / h, w, 0, w, w);
        }
    }

    /// <summary>A prox that is not r's would converge, to the wrong point. So a few points beside its answer must not be better ones.</summary>
    public void Verify(Matrix z, double stepSize)
    {
        var answer = Tall.From(z);
        Proximal(answer, stepSize, answer.All);
        Matrix y = answer.ToMatrix();
        (double Penalty, double Distance) Terms(Matrix at) =>
            (stepSize * Value(Tall.From(at)), (at - z).Dot(at - z) / 2);
        (double penalty, double distance) = Terms(y);
        foreach (Matrix step in (Matrix[])[1e-3 * (z - y), 1e-3 * (y - z), -1e-3 * y, 1e-3 * y])
        {
            (double otherPenalty, double otherDistance) = Terms(y + step);
            double size = Math.Abs(otherPenalty - penalty) + Math.Abs(otherDistance - distance);
            if (
                otherPenalty + otherDistance
                < penalty + distance - (0.05 * size) - (1e-12 * (Math.Abs(penalty) + distance))
            )
            {
                throw new SlpgException(
                    "ProximalMismatch",
                    Invariant(
                        $"-Proximal is not the prox of -Regularizer: at step size {stepSize:G3} it does not return the Y that minimises step * r(Y) + |Y - Z|^2 / 2. Check that it uses the step size and the same weight. A projection onto constraints is not supported."
                    )
                );
            }
        }
    }

    protected override double Value(Tall x, Block block) =>
        calls.Number("Regularizer", () => regularizer.Value(x.ToMatrix()));
}
