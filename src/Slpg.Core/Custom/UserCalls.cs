using Slpg.Kernels;

namespace Slpg.Custom;

/// <summary>Calls a user's code, and turns any fault into an error that names the function and the iteration.</summary>
internal sealed class UserCalls
{
    /// <summary>The iteration that errors name. Null outside a run.</summary>
    public int? Iteration { get; set; }

    private string When => Iteration is null ? "" : $" at iteration {Iteration}";

    /// <summary>Calls a function that must return a finite number.</summary>
    public double ForNumber(Setting function, Func<double> call)
    {
        double value = Call(function, call);
        if (!double.IsFinite(value))
        {
            throw new SlpgException(
                "FunctionNotFinite",
                Invariant($"{function} returned {value}{When}. ")
                    + "It must be finite for every X that is nearly orthonormal."
            );
        }

        return value;
    }

    /// <summary>Calls a function that must return a finite matrix, and copies that into the result.</summary>
    public void ForMatrix(Setting function, Func<Matrix?> call, Tall result)
    {
        Matrix? value = Call(function, call);
        if (value is null || value.Rows != result.Rows || value.Columns != result.Columns)
        {
            string returned = value is null ? "nothing" : $"a {value}";
            throw new SlpgException(
                "FunctionWrongShape",
                $"{function} returned {returned}{When}. "
                    + $"It must return a {result.Rows} x {result.Columns} matrix, like X."
            );
        }

        int badIndex = Array.FindIndex(value.Data, entry => !double.IsFinite(entry));
        if (badIndex >= 0)
        {
            (int row, int column) = Math.DivRem(badIndex, value.Columns);
            throw new SlpgException(
                "FunctionNotFinite",
                Invariant($"{function} returned {value[row, column]} in entry [{row}, {column}]{When}. ")
                    + "Every entry must be finite."
            );
        }

        result.CopyFrom(value);
    }

    private T Call<T>(Setting function, Func<T> call)
    {
        // One iteration can make many calls, and each may be slow.
        Session.ThrowIfCancelled();
        try
        {
            return call();
        }
        catch (Exception exception)
        {
            // Only our own token says that the work was cancelled. An OperationCanceledException without it, as from
            // a request that timed out inside the function, is a failure like any other.
            Session.ThrowIfCancelled();
            throw new SlpgException("FunctionFailed", $"{function} failed{When}: {exception.Message}", exception);
        }
    }
}
