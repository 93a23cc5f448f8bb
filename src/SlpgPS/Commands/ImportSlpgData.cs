using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Reads a table of numbers into memory, to fit many times without reading it again.</summary>
/// <remarks>
/// The delimiter, encoding, header and decimal mark are worked out from the data. Text, date, time and Boolean columns
/// are not variables, and the first text column labels the rows. Anything that could be read two ways is an error that
/// names the option that settles it. Rows with gaps are left out with a warning, and listed in the result's LeftOut
/// property.
/// </remarks>
/// <example>Read once and fit twice<code>
/// $data = Import-SlpgData examples/data/wdbc.csv
/// $data | Invoke-SparsePca -Standardize -NonZero 4
/// $data | Invoke-L21Pca -Standardize -VariableCount 6
/// </code></example>
/// <example>Choose columns by wildcard<code>
/// Import-SlpgData examples/data/wdbc.csv -Property 'mean *' -ExcludeProperty '*area'
/// </code></example>
/// <example>Read a made-up survey whose answers are words<code>
/// $agreement = 'Strongly disagree', 'Disagree', 'Neutral', 'Agree', 'Strongly agree'
/// Import-SlpgData examples/data/made-up-survey.csv -AnswerScale $agreement, ('No', 'Yes') -Category team, workplace
/// </code></example>
[Cmdlet(VerbsData.Import, "SlpgData")]
[OutputType(typeof(DataSet))]
public sealed class ImportSlpgData : DataCmdlet
{
    private TrainingInput? training;

    private protected override void Start() => training = OpenForTraining(keepsRows: true);

    private protected override void Finish() => WriteObject(training!.ReadDataSet(lend: false));
}
