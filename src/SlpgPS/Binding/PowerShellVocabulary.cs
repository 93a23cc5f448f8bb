namespace SlpgPS.Binding;

/// <summary>Makes the libraries' messages name this module's parameters and commands.</summary>
internal sealed class PowerShellVocabulary : Vocabulary
{
    private static readonly Dictionary<Operation, string> Commands = new()
    {
        [Operation.CheckGradient] = "Test-SlpgGradient",
        [Operation.ComputeCovariance] = "New-CovarianceMatrix",
        [Operation.ImportCovariance] = "Import-CovarianceMatrix",
        [Operation.ExportCovariance] = "Export-CovarianceMatrix",
        [Operation.ImportData] = "Import-SlpgData",
        [Operation.ImportModel] = "Import-SlpgModel",
        [Operation.ExportModel] = "Export-SlpgModel",
        [Operation.ExportTrace] = "Export-SlpgTrace",
        [Operation.NewMonitor] = "New-SlpgMonitor",
        [Operation.SetMonitor] = "Set-SlpgMonitor",
        [Operation.ListIncidents] = "Get-SlpgIncident",
        [Operation.ExportMonitor] = "Export-SlpgMonitor",
        [Operation.ParseCsv] = "Import-Csv",
        [Operation.ParseJson] = "ConvertFrom-Json",
    };

    public override string Spell(Setting setting) => "-" + setting.Name;

    public override string Spell(Operation operation) => Commands[operation];
}
