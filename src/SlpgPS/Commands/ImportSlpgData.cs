using SlpgPS.Binding;

namespace SlpgPS.Commands;

/// <summary>Reads a table of numbers into memory, to fit many times without reading it again.</summary>
/// <remarks>
/// The delimiter, encoding, header and decimal mark are worked out from the data. Text, date, time and Boolean columns
/// are not variables, and the first text column labels the rows. Anything that could be read two ways is an error that
/// names the option that settles it. Rows with gaps are left out with a warning, and listed in the result's LeftOut
/// property.
///
/// The data set is one object, so Select-Object and Where-Object pass all of it or nothing. To split, filter or export
/// it, use its Rows, which gives each prepared row as an object.
/// </remarks>
/// <example>Read once and fit twice<code>
/// $data = Import-SlpgData examples/data/wdbc.csv
/// $data | Invoke-SparsePca -Standardize -NonZero 4
/// $data | Invoke-L21Pca -Standardize -VariableCount 6
/// </code></example>
/// <example>Split it into rows to train on and rows to test<code>
/// $data = Import-SlpgData examples/data/wdbc.csv -Log '*area*'
/// $model = $data.Rows | Select-Object -First 250 | Invoke-SparsePca -Standardize -NonZero 4
/// $data.Rows | Select-Object -Skip 250 | Get-SlpgScore -Model $model | Select-Object -First 3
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
public sealed class ImportSlpgData : PreparingCmdlet
{
    private protected override TrainingInput OpenForTraining() =>
        new(this, new(ReadOptions(), keepRows: true) { KeepsText = true, MayBeSparse = true });

    private protected override void Finish() => WriteObject(Training.ReadDataSet(lend: false));
}
