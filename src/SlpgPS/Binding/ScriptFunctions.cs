using System.Collections.ObjectModel;
using Slpg.Stiefel;

namespace SlpgPS.Binding;

/// <summary>A user's script blocks or compiled objects, as the solver's interfaces.</summary>
internal static class ScriptFunctions
{
    public static IObjective Objective(object objective, ScriptBlock? gradient) =>
        (Objects.Unwrap(objective), gradient) switch
        {
            (IObjective compiled, null) => compiled,
            (ScriptBlock value, { }) => new Scripts(value, gradient),
            (ScriptBlock, null) => throw Errors.InvalidOption(
                "-Objective is a script block, so -Gradient must give its gradient, such as { param($X) -2 * $A * $X }."
            ),
            (IObjective, _) => throw Errors.Conflict(
                "-Objective is an object with its own gradient. Leave -Gradient out."
            ),
            _ => throw Errors.Expected(
                "a script block or a Slpg.IObjective for -Objective",
                objective,
                "See Get-Help Invoke-Slpg -Examples."
            ),
        };

    public static IRegularizer? Regularizer(
        Penalty penalty,
        double[]? gamma,
        object? regularizer,
        ScriptBlock? proximal
    ) =>
        (penalty, gamma, Objects.Unwrap(regularizer), proximal) switch
        {
            (Penalty.None, null, null, null) => null,
            (Penalty.None, null, IRegularizer compiled, null) => compiled,
            (Penalty.None, null, ScriptBlock value, { }) => new Scripts(value, proximal),
            (Penalty.None, null, _, _) => throw Errors.InvalidOption(
                "Give -Regularizer and -Proximal as two script blocks, or -Regularizer alone as a Slpg.IRegularizer."
            ),
            (_, _, not null, _) or (_, _, _, not null) => throw Errors.Conflict(
                "-Penalty and -Gamma cannot be used with -Regularizer or -Proximal. Give a built-in penalty or your own."
            ),
            (Penalty.None, _, _, _) => throw Errors.InvalidOption("-Gamma needs -Penalty L1 or -Penalty L21."),
            (Penalty.L1, [double weight], _, _) => SlpgSolver.L1(weight),
            (Penalty.L21, { Length: > 0 }, _, _) => SlpgSolver.L21(gamma),
            _ => throw Errors.InvalidOption(
                $"-Penalty {penalty} needs {(penalty == Penalty.L1 ? "one -Gamma" : "one -Gamma, or one for each row")}."
            ),
        };

    /// <summary>A function's value, and its gradient or its prox. The solver calls them on the pipeline's thread.</summary>
    private sealed class Scripts(ScriptBlock value, ScriptBlock map) : IObjective, IRegularizer
    {
        public double Value(Matrix x) =>
            Invoke(value, x) switch
            {
                [{ BaseObject: Matrix { Rows: 1, Columns: 1 } single }] => single[0, 0],
                [{ BaseObject: Matrix matrix }] => throw Errors.InvalidInput(
                    $"it returned a {matrix}, not a number. Use .Trace(), .Sum() or .Dot()."
                ),
                [var number] => Arguments.Number(number),
                var outputs => throw Errors.InvalidInput(
                    $"it returned {outputs.Count} values, not one number. Send any other output to $null."
                ),
            };

        public Matrix Gradient(Matrix x) => ToMatrix(Invoke(map, x));

        public Matrix Proximal(Matrix z, double stepSize) => ToMatrix(Invoke(map, z, stepSize));

        private static Matrix ToMatrix(Collection<PSObject> outputs) =>
            outputs.Count > 1 && outputs.Any(output => output?.BaseObject is Matrix)
                ? throw Errors.InvalidInput(
                    $"it returned {outputs.Count} values, not one matrix. Send any other output to $null."
                )
                : Arguments.Matrix(
                    outputs is [{ BaseObject: Matrix or Array { Rank: 2 } or Array[] or object[] } whole]
                        ? whole
                        : outputs
                );

        /// <summary>Plain words for the usual slips, which PowerShell reports in .NET's.</summary>
        private static string? Hint(Exception cause) =>
            cause switch
            {
                FlowControlException => "it used break, continue or exit. Use return.",
                { InnerException: NullReferenceException } =>
                    "a matrix in it is $null. Start the block with param($X), and check the variables' names.",
                _ when cause.Message.Contains("matrix\"", StringComparison.Ordinal)
                        && cause.Message.Contains("UInt32", StringComparison.Ordinal) =>
                    "it multiplies a PowerShell array by a matrix. Make the array a matrix with New-SlpgMatrix.",
                _ => null,
            };

        // Without Stop, a failed statement would be skipped and the block would go on to return a wrong value.
        private static Collection<PSObject> Invoke(ScriptBlock block, params object[] arguments)
        {
            try
            {
                Matrix.LastMiss = null;
                Collection<PSObject> outputs = block.InvokeWithContext(
                    (Dictionary<string, ScriptBlock>?)null,
                    [new("_", arguments[0]), new("ErrorActionPreference", ActionPreference.Stop)],
                    arguments
                );
                return Matrix.LastMiss is { } miss ? throw miss : outputs;
            }
            catch (Exception cause) when (Hint(cause) is { } hint)
            {
                throw Errors.InvalidInput(hint);
            }
            catch (PipelineStoppedException)
            {
                throw new OperationCanceledException();
            }
        }
    }
}
