<#
.SYNOPSIS
Does the module's main jobs in the current folder, with whichever SlpgPS is installed, and returns where that is.
#>
$ErrorActionPreference = 'Stop'

function Assert-That([bool] $Holds, [string] $Claim) {
    if (-not $Holds) {
        throw "It is not so that $Claim."
    }
}

# PowerShell has to find the module by the name of a command.
$synopsis = (Get-Help (Get-Command Invoke-SparsePca).Name).Synopsis
Assert-That ($synopsis -like 'Finds a few components*') 'the help is there'
$base = (Get-Module SlpgPS).ModuleBase

Import-Csv "$base/examples/data/wine.csv" |
    New-CovarianceMatrix -Standardize |
    Invoke-SparsePca -Components 3 -Gamma 0.1 |
    Export-SlpgTrace installed.csv
Assert-That ([double](Import-Csv installed.csv)[-1].Stationarity -lt 1e-4) 'the fit converges'

# Native code that was made for the wrong layout of a switch would read it wrongly.
$plain = New-CovarianceMatrix "$base/examples/data/wine.csv" -Standardize:$false
Assert-That ($plain.Centered -and -not $plain.Standardized) 'a switch is off unless it is turned on'

$data = "$base/examples/data"
New-SlpgMonitor "$data/server-month.csv.gz" -WarningAction Ignore | Export-SlpgMonitor monitor.json
$incidents = @(Watch-SlpgData "$data/server-next.csv.gz" -Monitor monitor.json -WarningAction Ignore)
Assert-That ($incidents.Count -gt 0) 'the monitor reports incidents'
$repeated = @(Watch-SlpgData "$data/server-next.csv.gz" -Monitor monitor.json -WarningAction Ignore)
Assert-That ($repeated.Count -eq 0) 'the monitor remembers what it has seen'

$base
