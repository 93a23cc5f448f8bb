using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Computes the covariance of a table, in one pass.</summary>
/// <remarks>
/// The covariance divides by N - 1. Tall data is streamed, so memory does not grow with the rows. Wide data is kept as
/// rows, and the matrix is formed only if its Values are read. With -Standardize the result is the correlation matrix.
/// </remarks>
/// <example>Correlations from Import-Csv<code>
/// $correlation = Import-Csv examples/data/wine.csv | New-CovarianceMatrix -Standardize
/// $correlation.Values[0]
/// </code></example>
[Cmdlet(VerbsCommon.New, "CovarianceMatrix")]
[OutputType(typeof(Covariance))]
public sealed class NewCovarianceMatrix : TrainingCmdlet
{
    private protected override void Finish() =>
        WriteObject(Training.ReadCovariances(Scaling), enumerateCollection: true);
}
