using System.Collections.ObjectModel;

namespace SlpgPS.Binding;

/// <summary>
/// Two script blocks: a function's value, and its gradient or its prox. The solver calls them on the pipeline's thread,
/// and puts the block's name before each message here.
/// </summary>
internal sealed class ScriptPair(ScriptBlock value, ScriptBlock map) : IObjective, IRegularizer
{
    public double Value(Matrix x)
    {
        Collection<PSObject> outputs = Invoke(value, x);
        if (outputs.Count != 1)
        {
            throw WrongOutputCount(outputs, "number");
        }

        if (outputs[0]?.BaseObject is not Matrix matrix)
        {
            return Arguments.Number(outputs[0]);
        }

        if (matrix.Rows != 1 || matrix.Columns != 1)
        {
            throw Errors.InvalidInput($"it returned a {matrix}, not a number. Use .Trace(), .Sum() or .Dot().");
        }

        return matrix[0, 0];
    }

    public Matrix Gradient(Matrix x) => ToMatrix(Invoke(map, x));

    public Matrix Proximal(Matrix z, double stepSize) => ToMatrix(Invoke(map, z, stepSize));

    private static Matrix ToMatrix(Collection<PSObject> outputs)
    {
        if (outputs.Count > 1 && outputs.Any(output => output?.BaseObject is Matrix))
        {
            throw WrongOutputCount(outputs, "matrix");
        }

        // PowerShell hands over an array of rows one row at a time, unless the block wrapped it.
        bool isWhole = outputs is [{ BaseObject: Matrix or Array { Rank: 2 } or object[] }];
        return Arguments.Matrix(isWhole ? outputs[0] : outputs);
    }

    private static SlpgException WrongOutputCount(Collection<PSObject> outputs, string wanted) =>
        Errors.InvalidInput($"it returned {outputs.Count} values, not one {wanted}. Send any other output to $null.");

    private static Collection<PSObject> Invoke(ScriptBlock block, params object[] arguments)
    {
        // Without Stop, a failed statement would be skipped and the block would go on to return a wrong value.
        List<PSVariable> variables = [new("_", arguments[0]), new("ErrorActionPreference", ActionPreference.Stop)];
        Dictionary<string, ScriptBlock>? noFunctions = null;
        try
        {
            using var watch = new BadIndexWatch();
            Collection<PSObject> outputs = block.InvokeWithContext(noFunctions, variables, arguments);
            watch.ThrowIfSeen();
            return outputs;
        }
        catch (Exception cause) when (Hint(cause) is { } hint)
        {
            throw Errors.InvalidInput(hint);
        }
        catch (PipelineStoppedException)
        {
            // If Ctrl+C has reached the block before the token, PowerShell drops the error below as it stops.
            Session.ThrowIfCancelled();
            throw Errors.InvalidInput("it stopped the pipeline. Return a value, or throw an error that says why.");
        }
    }

    /// <summary>Plain words for the usual slips, which PowerShell reports in .NET's.</summary>
    private static string? Hint(Exception cause)
    {
        if (cause is FlowControlException)
        {
            return "it used break, continue or exit. Use return.";
        }

        if (cause.InnerException is NullReferenceException)
        {
            return "a matrix in it is $null. Start the block with param($X), and check the variables' names.";
        }

        // An array times anything repeats the array, so PowerShell tries to make a count of the matrix.
        bool tookMatrixForCount =
            cause.Message.Contains("matrix\"", StringComparison.Ordinal)
            && cause.Message.Contains("UInt32", StringComparison.Ordinal);
        return tookMatrixForCount
            ? "it multiplies a PowerShell array by a matrix. Make the array a matrix with New-SlpgMatrix."
            : null;
    }
}
