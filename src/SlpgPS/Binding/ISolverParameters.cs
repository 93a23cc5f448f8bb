namespace SlpgPS.Binding;

/// <summary>
/// The parameters that every solver shares. Two base classes declare them, since a cmdlet can have only one.
/// </summary>
[HelpGroup("Further options for the solver")]
internal interface ISolverParameters
{
    /// <summary>
    /// The stationarity at which a run has converged. The default is 1e-4, and 1e-7 hartree for Kohn-Sham.
    /// </summary>
    double? Tolerance { get; }

    /// <summary>
    /// The most iterations in one run. The default is 10,000. At the limit, the best orthonormal point is returned with
    /// a warning.
    /// </summary>
    int MaxIterations { get; }

    /// <summary>
    /// The most time to spend solving, as a TimeSpan or a number of seconds. At the limit, the best orthonormal point
    /// is returned with a warning.
    /// </summary>
    TimeSpan? TimeLimit { get; }

    /// <summary>
    /// Where to start: an earlier result, or a matrix with a row per variable and a column per component.
    /// </summary>
    object? InitialPoint { get; }

    /// <summary>
    /// How many starting points to try, of which the best is kept. The default is 1, and 4 to 24 by size for a fit to a
    /// count.
    /// </summary>
    int? Starts { get; }

    /// <summary>The seed of all random choices. The default is 0, and the same seed gives the same result.</summary>
    int Seed { get; }

    /// <summary>The most threads to use. The default is all cores. The result does not depend on it.</summary>
    int? ThrottleLimit { get; }

    /// <summary>
    /// How each step finds its multiplier. Auto, the default, is the fastest. FixedPoint and ClosedForm are the paper's
    /// algorithms, and Newton is semismooth Newton.
    /// </summary>
    InnerSolver InnerSolver { get; }
}
