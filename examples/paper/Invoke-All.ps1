<#
.SYNOPSIS
Reruns the seven experiments of the paper's section 4, and writes a page with each claim, its measurement and a verdict.

.PARAMETER PaperSize
Uses the paper's sizes, which takes about twenty minutes on two cores. The default sizes take seconds.

.PARAMETER MoleculePath
A folder with the paper's molecules as XYZ files. Without it, the Kohn-Sham experiments use water.
#>
param([switch] $PaperSize, [string] $OutputPath = 'paper-results', [string] $MoleculePath)
$ErrorActionPreference = 'Stop'

foreach ($experiment in Get-ChildItem -LiteralPath $PSScriptRoot -Filter '?-*.ps1') {
    Write-Host "Running $($experiment.BaseName)"
    $options = @{ PaperSize = $PaperSize; OutputPath = $OutputPath }
    if ((Get-Command $experiment.FullName).Parameters.ContainsKey('MoleculePath')) {
        $options.MoleculePath = $MoleculePath
    }
    $null = & $experiment.FullName @options
}
& "$PSScriptRoot/Write-Page.ps1" -OutputPath $OutputPath
