<#
.SYNOPSIS
A first analysis: three sparse components of 13 chemical measurements on 178 wines.

.PARAMETER OutputPath
The folder for the trace, the model and the report.
#>
param([string] $OutputPath = '.')
$ErrorActionPreference = 'Stop'
if (-not (Get-Module SlpgPS)) {
    Import-Module "$PSScriptRoot/../SlpgPS.psd1"
}
$wine = Join-Path $PSScriptRoot 'data' 'wine.csv'
$folder = (New-Item -ItemType Directory -Force $OutputPath).FullName

# The measurements have different units, so they are standardised.
$correlation = Import-Csv -LiteralPath $wine | New-CovarianceMatrix -Standardize
$model = $correlation | Invoke-SparsePca -Components 3 -Gamma 0.1
$model | Out-String
$model | Export-SlpgTrace "$folder/trace.csv"

# A number of variables is easier to choose than a penalty.
$model = Invoke-SparsePca -LiteralPath $wine -Standardize -Components 3 -NonZero 4
$model | Out-String

'The first wine again, with the decimal point of its hue in the wrong place:'
$row = Import-Csv -LiteralPath $wine | Select-Object -First 1
$row.hue = 10.4
$row | Get-SlpgScore -Model $model | Out-String

$model | Export-SlpgModel "$folder/wine.json"
$model | Export-SlpgReport "$folder/wine.html" -Title 'The chemistry of 178 wines'
"Wrote trace.csv, wine.json and wine.html to $folder"
