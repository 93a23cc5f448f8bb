namespace Slpg;

/// <summary>How the tangential step finds its multiplier Λ.</summary>
public enum InnerSolver
{
    /// <summary>Cheap steps while they make progress, then Newton. Without a regulariser, a quasi-Newton direction.</summary>
    Auto,

    /// <summary>The paper's warm-started fixed-point iteration (Algorithm 1).</summary>
    FixedPoint,

    /// <summary>The paper's explicit multiplier (Algorithm 2), for no penalty and for ℓ2,1.</summary>
    ClosedForm,

    /// <summary>Semismooth Newton with preconditioned conjugate gradients.</summary>
    Newton,
}

/// <summary>The limits and choices that every solver shares.</summary>
public sealed record SolverOptions
{
    /// <summary>The stationarity at which a run has converged.</summary>
    public double Tolerance { get; init; } = 1e-4;

    public int MaxIterations { get; init; } = 10_000;

    /// <summary>A limit on all starts together.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The first start. Its columns are orthonormalised if they need it.</summary>
    public Matrix? InitialPoint { get; init; }

    /// <summary>How many starting points to try, of which the best result is kept. Null leaves the number to the problem.</summary>
    public int? Starts { get; init; }

    public int Seed { get; init; }

    /// <summary>The most threads to use. The result does not depend on it.</summary>
    public int? ThrottleLimit { get; init; }

    public InnerSolver InnerSolver { get; init; }

    /// <summary>When this run began.</summary>
    internal long Began { get; init; }

    /// <summary>When the time limit began to count. Runs that are made from the same options share it.</summary>
    internal long? LimitBegan { get; init; }

    internal bool IsOutOfTime =>
        TimeLimit is { } limit && System.Diagnostics.Stopwatch.GetElapsedTime(LimitBegan ?? Began) >= limit;

    internal TimeSpan Elapsed => System.Diagnostics.Stopwatch.GetElapsedTime(Began);

    /// <summary>Checks the options and starts a run's clock, and the time limit's unless it is running already.</summary>
    internal SolverOptions Begin()
    {
        Require(
            Tolerance > 0 && double.IsFinite(Tolerance),
            $"-Tolerance is {Tolerance}. Give a positive number, such as 1e-4."
        );
        Require(MaxIterations >= 0, $"-MaxIterations is {MaxIterations}. Give 0 or more.");
        Require(
            TimeLimit is not { Ticks: <= 0 },
            $"-TimeLimit is {TimeLimit}. Give a positive time, such as 00:00:30."
        );
        Require(Starts is not < 1, $"-Starts is {Starts}. Give 1 or more.");
        Require(ThrottleLimit is not < 1, $"-ThrottleLimit is {ThrottleLimit}. Give 1 or more.");
        long now = System.Diagnostics.Stopwatch.GetTimestamp();
        return this with { Began = now, LimitBegan = LimitBegan ?? now };
    }

    private static void Require(bool condition, FormattableString message)
    {
        if (!condition)
        {
            throw new SlpgException("InvalidOption", Invariant(message));
        }
    }
}
