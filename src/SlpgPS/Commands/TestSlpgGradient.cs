using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Checks a gradient against finite differences of its objective.</summary>
/// <remarks>
/// The result has Passed, RelativeError, and a Message that names the factor if the gradient is off by one.
/// </remarks>
/// <example>Catch a missing factor of two<code>
/// $A = New-SlpgMatrix @(4, 1), @(1, 3)
/// Test-SlpgGradient -Objective { param($X) $X.Dot($A * $X) } -Gradient { param($X) $A * $X } -Rows 2 -Columns 1
/// </code></example>
[Cmdlet(VerbsDiagnostic.Test, "SlpgGradient")]
[OutputType(typeof(GradientCheck))]
public sealed class TestSlpgGradient : SlpgCmdlet
{
    /// <inheritdoc cref="InvokeSlpg.Objective"/>
    [Parameter(Mandatory = true, Position = 0)]
    public object Objective { get; set; } = new();

    /// <inheritdoc cref="InvokeSlpg.Gradient"/>
    [Parameter(Position = 1)]
    public ScriptBlock? Gradient { get; set; }

    /// <summary>The number of rows of X.</summary>
    [Parameter, WholeNumber]
    public int? Rows { get; set; }

    /// <summary>The number of columns of X.</summary>
    [Parameter, WholeNumber]
    public int? Columns { get; set; }

    /// <summary>Where to check: a matrix or an earlier result. By default, a random orthonormal point.</summary>
    [Parameter]
    public object? Point { get; set; }

    /// <summary>The seed of the point and of the directions. The default is 0.</summary>
    [Parameter, WholeNumber]
    public int Seed { get; set; }

    /// <summary>The largest relative error that passes. The default is 1e-5.</summary>
    [Parameter, PlainNumber]
    public double Tolerance { get; set; } = 1e-5;

    private protected override void Finish()
    {
        Matrix? point = Arguments.OptionalMatrix(Point);
        (int rows, int columns) = InvokeSlpg.Shape(Rows, Columns, point);
        IObjective objective = ScriptFunctions.Objective(Objective, Gradient);
        WriteObject(SlpgSolver.CheckGradient(objective, rows, columns, point, Seed, Tolerance));
    }
}
