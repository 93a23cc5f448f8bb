using System.Diagnostics;

namespace Slpg;

/// <summary>The limits and choices that every solver shares.</summary>
public sealed record SolverOptions
{
    /// <summary>Each start's result is kept until the best is known.</summary>
    private const int MostStarts = 1_000_000;

    /// <summary>The stationarity at which a run has converged.</summary>
    public double Tolerance { get; init; } = 1e-4;

    /// <summary>A limit on each run.</summary>
    public int MaxIterations { get; init; } = 10_000;

    /// <summary>A limit on all starts together.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The first start. Its columns are orthonormalised if they need it.</summary>
    public Matrix? InitialPoint { get; init; }

    /// <summary>How many starting points to try, of which the best is kept. Null leaves it to the problem.</summary>
    public int? Starts { get; init; }

    /// <summary>The seed of all random choices.</summary>
    public int Seed { get; init; }

    /// <summary>The most threads to use. The result does not depend on it.</summary>
    public int? ThrottleLimit { get; init; }

    public InnerSolver InnerSolver { get; init; }

    /// <summary>When this run began.</summary>
    internal long Began { get; init; }

    /// <summary>When the time limit began to count. Runs that are made from the same options share it.</summary>
    internal long? LimitBegan { get; init; }

    /// <summary>A part of a method to switch off, so that a benchmark can measure what it earns.</summary>
    internal Enum? Without { get; init; }

    internal bool IsOutOfTime => TimeLeft <= TimeSpan.Zero;

    internal TimeSpan Elapsed => Stopwatch.GetElapsedTime(Began);

    private TimeSpan? TimeLeft => TimeLimit - Stopwatch.GetElapsedTime(LimitBegan ?? Began);

    internal bool Uses(Enum part) => !part.Equals(Without);

    /// <summary>Checks the options and starts a run's clock, and the time limit's unless it is running.</summary>
    internal SolverOptions Begin()
    {
        bool isToleranceValid = Tolerance > 0 && double.IsFinite(Tolerance);
        Require(isToleranceValid, Setting.Tolerance, Tolerance, "a positive number, such as 1e-4");
        Require(MaxIterations >= 0, Setting.MaxIterations, MaxIterations, "0 or more");
        bool isLimitValid = TimeLimit is null || TimeLimit > TimeSpan.Zero;
        Require(isLimitValid, Setting.TimeLimit, TimeLimit, "a positive time, such as 00:00:30");
        Require(
            Starts is null or (>= 1 and <= MostStarts),
            Setting.Starts,
            Starts,
            Invariant($"from 1 to {MostStarts:N0}")
        );
        Require(ThrottleLimit is null or >= 1, Setting.ThrottleLimit, ThrottleLimit, "1 or more");

        long now = Stopwatch.GetTimestamp();
        return this with { Began = now, LimitBegan = LimitBegan ?? now };
    }

    /// <summary>The options for the first of several runs in turn, with an equal share of the time left.</summary>
    internal SolverOptions ForFirstOf(int runs)
    {
        long now = Stopwatch.GetTimestamp();
        return this with { TimeLimit = TimeLeft / runs, Began = now, LimitBegan = now };
    }

    private static void Require(bool isValid, Setting setting, object? value, string wanted)
    {
        if (!isValid)
        {
            throw new SlpgException("InvalidOption", Invariant($"{setting} is {value}. Give {wanted}."));
        }
    }
}
