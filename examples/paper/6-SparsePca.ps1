<#
.SYNOPSIS
Sparse PCA over n, p and gamma, beside ManPG-Ada and AManPG.
#>
param([switch] $PaperSize, [string] $OutputPath = 'paper-results')
. "$PSScriptRoot/Common.ps1"

$usualN = $PaperSize ? 5000 : 300
$usualP = $PaperSize ? 10 : 3
$usualGamma = 0.007
$valuesOfN = $PaperSize ? (1000, 2000, 4000, 6000, 8000) : (200, 400)
$valuesOfP = $PaperSize ? (2, 5, 10, 15, 20) : (2, 4)
$valuesOfGamma = $PaperSize ? (0.002, 0.004, 0.006, 0.008, 0.01) : (0.005, 0.02)

$rows = @(
    foreach ($n in $valuesOfN) {
        Compare-OnPaperData $n @{ Components = $usualP; Gamma = $usualGamma } |
            ConvertTo-Row -Panel "n, at p = $usualP and gamma = $usualGamma" -X $n
    }
    foreach ($p in $valuesOfP) {
        Compare-OnPaperData $usualN @{ Components = $p; Gamma = $usualGamma } |
            ConvertTo-Row -Panel "p, at n = $usualN and gamma = $usualGamma" -X $p
    }
    foreach ($gamma in $valuesOfGamma) {
        Compare-OnPaperData $usualN @{ Components = $usualP; Gamma = $gamma } |
            ConvertTo-Row -Panel "gamma, at n = $usualN and p = $usualP" -X $gamma
    }
)
Save-Chart 'sparse-pca' $rows -Measure Iterations, Seconds
Save-Rows 'sparse-pca' $rows
