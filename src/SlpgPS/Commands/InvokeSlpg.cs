using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Minimises your own function over matrices with orthonormal columns.</summary>
/// <remarks>
/// The problem is to minimise f(X) + r(X) with X'X = I, for a smooth f and a convex r. Script blocks receive X as a
/// matrix (see New-SlpgMatrix) and run on the pipeline's thread. The solver finds the problem's scale itself, so
/// -Tolerance is relative.
///
/// The result is a local minimum, and its Solution is the matrix. Use -Starts to look for a better one, and
/// Test-SlpgGradient if a run stalls.
/// </remarks>
/// <example>The two leading eigenvectors of a matrix<code>
/// $A = New-SlpgMatrix @(4, 1, 0), @(1, 3, 1), @(0, 1, 1)
/// $objective = { param($X) -$X.Dot($A * $X) }
/// $gradient = { param($X) -2 * $A * $X }
/// $result = Invoke-Slpg -Objective $objective -Gradient $gradient -Rows 3 -Columns 2
/// $result.Solution
/// </code></example>
/// <example>Your own regulariser, here a penalty on negative entries<code>
/// $A = New-SlpgMatrix @(4, -1, 0), @(-1, 3, 1), @(0, 1, 1)
/// Invoke-Slpg { -$_.Dot($A * $_) } { -2 * $A * $_ } -Rows 3 -Columns 1 `
///     -Regularizer { param($X) 5 * (-$X).Max(0).Sum() } `
///     -Proximal { param($Z, $step) $Z.Max(0) - (-$Z - 5 * $step).Max(0) }
/// </code></example>
/// <example>A compiled objective. Warning 1701 says only that the module was built for an older .NET<code>
/// Add-Type -ReferencedAssemblies ([Slpg.Matrix].Assembly.Location) -CompilerOptions '-nowarn:1701' -TypeDefinition '
///     public class Nearest(Slpg.Matrix target) : Slpg.IObjective
///     {
///         public double Value(Slpg.Matrix x) => -x.Dot(target);
///         public Slpg.Matrix Gradient(Slpg.Matrix x) => -target;
///     }'
/// Invoke-Slpg ([Nearest]::new((New-SlpgMatrix -Rows 5 -Columns 2 -Random))) -Rows 5 -Columns 2
/// </code></example>
[Cmdlet(VerbsLifecycle.Invoke, "Slpg")]
[OutputType(typeof(SlpgResult))]
public sealed class InvokeSlpg : SolverCmdlet
{
    /// <summary>
    /// A script block that takes X and returns f(X), or a compiled object that implements Slpg.IObjective.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0)]
    public object Objective { get; set; } = new();

    /// <summary>A script block that takes X and returns the ordinary gradient of f, with the shape of X.</summary>
    [Parameter(Position = 1)]
    public ScriptBlock? Gradient { get; set; }

    /// <summary>The number of rows of X. It can be left out if there is an -InitialPoint.</summary>
    [Parameter, WholeNumber]
    public int? Rows { get; set; }

    /// <summary>The number of columns of X. It can be left out if there is an -InitialPoint.</summary>
    [Parameter, WholeNumber]
    public int? Columns { get; set; }

    /// <summary>
    /// A built-in regulariser: None (the default), L1 for the sum of absolute entries, or L21 for the sum of row
    /// lengths.
    /// </summary>
    [Parameter]
    public Penalty Penalty { get; set; }

    /// <summary>The weight of -Penalty. For L21 there may be one for each row.</summary>
    [Parameter, PlainNumber]
    public double[]? Gamma { get; set; }

    /// <summary>
    /// A script block that returns r(X), which must be convex and finite, or a compiled object that implements
    /// Slpg.IRegularizer.
    /// </summary>
    [Parameter]
    public object? Regularizer { get; set; }

    /// <summary>
    /// A script block that takes Z and a step size t, and returns the Y that minimises t r(Y) + |Y - Z|^2 / 2.
    /// </summary>
    [Parameter]
    public ScriptBlock? Proximal { get; set; }

    /// <summary>The shape of X: as given, or else that of a point.</summary>
    internal static (int Rows, int Columns) Shape(int? rows, int? columns, Matrix? point)
    {
        rows ??= point?.Rows;
        columns ??= point?.Columns;
        if (rows is null || columns is null)
        {
            throw Errors.InvalidOption("The shape of X is not known. Give -Rows and -Columns.");
        }

        return (rows.Value, columns.Value);
    }

    private protected override void Finish()
    {
        SolverOptions options = Options();
        (int rows, int columns) = Shape(Rows, Columns, options.InitialPoint);
        IObjective objective = ScriptFunctions.Objective(Objective, Gradient);
        IRegularizer? regularizer = ScriptFunctions.Regularizer(Penalty, Gamma, Regularizer, Proximal);
        WriteResult(SlpgSolver.Minimize(objective, rows, columns, regularizer, options));
    }
}
