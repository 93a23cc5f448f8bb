<#
.SYNOPSIS
The fixed-point inner solver against semismooth Newton, and against the default.
#>
param([switch] $PaperSize, [string] $OutputPath = 'paper-results')
. "$PSScriptRoot/Common.ps1"

$variables = $PaperSize ? 4000 : 300
$componentCounts = $PaperSize ? (2, 5, 10, 15, 20) : (2, 4)
$gamma = 0.007

$rows = foreach ($components in $componentCounts) {
    foreach ($innerSolver in 'Auto', 'FixedPoint', 'Newton') {
        $options = @{ Solver = 'Slpg'; Components = $components; Gamma = $gamma; InnerSolver = $innerSolver }
        Compare-OnPaperData $variables $options |
            ConvertTo-Row -Panel "p, at n = $variables and gamma = $gamma" -X $components -Series $innerSolver
    }
}
Save-Chart 'inner-solvers' $rows -Measure Iterations, Seconds
Save-Rows 'inner-solvers' $rows
