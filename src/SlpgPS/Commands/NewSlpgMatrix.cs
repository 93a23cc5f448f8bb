using Slpg.Stiefel;
using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Makes a matrix for the script blocks of Invoke-Slpg.</summary>
/// <remarks>
/// A matrix has an [i, j] indexer that counts from 0, the operators +, -, * and /, and the methods Transpose, Trace,
/// Dot, Norm, Sum, Abs, Sign, Max, Hadamard, RowSums, ScaleRows, Solve, Clone and ToArray.
/// </remarks>
/// <example>From rows<code>
/// $A = New-SlpgMatrix @(2, 1), @(1, 3)
/// ($A * $A.Transpose()).Trace()
/// </code></example>
/// <example>The identity, and seeded normal draws<code>
/// (New-SlpgMatrix -Rows 3 -Identity) + 0.1 * (New-SlpgMatrix -Rows 3 -Columns 3 -Random -Seed 1)
/// </code></example>
[Cmdlet(VerbsCommon.New, "SlpgMatrix", DefaultParameterSetName = "Values")]
[OutputType(typeof(Matrix))]
[AtMostOne(nameof(Identity), nameof(Random))]
public sealed class NewSlpgMatrix : SlpgCmdlet
{
    private readonly List<object?> piped = [];

    /// <summary>
    /// An array of rows, a two-dimensional array, piped rows, a data set or a covariance. A flat list of numbers makes
    /// one column.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = "Values")]
    public object? InputObject { get; set; }

    /// <summary>The number of rows of a matrix that is all zeros, unless -Identity or -Random says otherwise.</summary>
    [Parameter(Mandatory = true, ParameterSetName = "Size"), WholeNumber]
    [ValidateRange(1, int.MaxValue)]
    public int Rows { get; set; }

    /// <summary>The number of columns. By default the matrix is square.</summary>
    [Parameter(ParameterSetName = "Size"), WholeNumber]
    [ValidateRange(1, int.MaxValue)]
    public int? Columns { get; set; }

    /// <summary>Puts ones on the diagonal.</summary>
    [Parameter(ParameterSetName = "Size")]
    public SwitchParameter Identity { get; set; }

    /// <summary>Fills the matrix with standard normal draws.</summary>
    [Parameter(ParameterSetName = "Size")]
    public SwitchParameter Random { get; set; }

    /// <summary>The seed of the draws. The default is 0.</summary>
    [Parameter(ParameterSetName = "Size"), WholeNumber]
    public int Seed { get; set; }

    private protected override void Take() => piped.Add(InputObject);

    private protected override void Finish() => WriteObject(ParameterSetName == "Size" ? FromSize() : FromValues());

    private Matrix FromSize()
    {
        int columns = Columns ?? Rows;
        if (Random)
        {
            return RandomMatrix.Gaussian(Rows, columns, Seed);
        }

        return Matrix.Create(Rows, columns, (i, j) => Identity && i == j ? 1 : 0);
    }

    private Matrix FromValues()
    {
        // Piped items are rows, unless there is just one, and it is something whole such as a data set.
        bool isOneWholeObject = piped.Count == 1 && Objects.Unwrap(piped[0]) is not Array;
        bool areRows = MyInvocation.ExpectingInput && !isOneWholeObject;
        return Arguments.Matrix(areRows ? piped : InputObject).Clone();
    }
}
