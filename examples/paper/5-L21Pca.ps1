<#
.SYNOPSIS
L21 PCA over n, p and b, where gamma = b sqrt(p + log n), and how PenCPG depends on its penalty parameter.
#>
param([switch] $PaperSize, [string] $OutputPath = 'paper-results')
. "$PSScriptRoot/Common.ps1"

function Compare-L21 {
    param(
        [int] $N,
        [int] $P,
        [double] $B,
        [hashtable] $Methods = @{ Solver = @('Slpg', 'ManPgAda', 'PenCpg') }
    )
    $gamma = $B * [Math]::Sqrt($P + [Math]::Log($N))
    Compare-OnPaperData $N ($Methods + @{ Components = $P; Penalty = 'L21'; Gamma = $gamma })
}

$usualN = $PaperSize ? 1000 : 200
$usualP = 4
$valuesOfN = $PaperSize ? (500, 1000, 2000, 4000, 8000) : (200, 400)
$valuesOfP = $PaperSize ? (2, 4, 6, 8, 10) : (2, 4)
$valuesOfB = $PaperSize ? (0.001, 0.003, 0.006, 0.01, 0.03, 0.1) : (0.003, 0.1)
$valuesOfBeta = $PaperSize ? (0.01, 0.1, 1, 10, 100) : (1, 10)

# The paper's b leaves just p variables, so each sweep is repeated with a b that leaves many.
$paperB = 0.1
$smallB = 0.005

$rows = @(
    foreach ($b in $paperB, $smallB) {
        foreach ($n in $valuesOfN) {
            Compare-L21 -N $n -P $usualP -B $b | ConvertTo-Row -Panel "n, at p = $usualP and b = $b" -X $n
        }
        foreach ($p in $valuesOfP) {
            Compare-L21 -N $usualN -P $p -B $b | ConvertTo-Row -Panel "p, at n = $usualN and b = $b" -X $p
        }
    }
    foreach ($b in $valuesOfB) {
        Compare-L21 -N $usualN -P $usualP -B $b | ConvertTo-Row -Panel "b, at n = $usualN and p = $usualP" -X $b
    }
)
Save-Chart 'l21-pca-paper' ($rows | Where-Object Panel -Like "*b = $paperB") -Measure Iterations, Seconds
Save-Chart 'l21-pca' ($rows | Where-Object Panel -NotLike "*b = $paperB") -Measure Iterations, Seconds -LogX
Save-Rows 'l21-pca' $rows

$settings = @{ P = 2; B = $paperB }, @{ P = 10; B = $paperB }, @{ P = 5; B = $smallB }
$betaRows = foreach ($setting in $settings) {
    foreach ($beta in $valuesOfBeta) {
        Compare-L21 -N $usualN @setting -Methods @{ Solver = 'Slpg', 'PenCpg'; Beta = $beta } |
            ConvertTo-Row -Panel "beta, at p = $($setting.P) and b = $($setting.B)" -X $beta
    }
}
Save-Chart 'l21-beta' $betaRows -Measure Iterations -LogX
Save-Rows 'l21-beta' $betaRows
