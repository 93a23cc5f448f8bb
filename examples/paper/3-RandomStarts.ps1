<#
.SYNOPSIS
The range of objectives over random starts, at a tolerance of 1e-10.
#>
param([switch] $PaperSize, [string] $OutputPath = 'paper-results')
. "$PSScriptRoot/Common.ps1"

$variables = $PaperSize ? 1000 : 200
$starts = $PaperSize ? 1000 : 20
$components = 5
$covariance = New-PaperCovariance $variables

function Invoke-FromRandomStart([hashtable] $Problem, [int] $Seed) {
    $options = @{
        Components    = $components
        Gamma         = $Problem.Gamma
        Tolerance     = 1e-10
        InitialPoint  = New-SlpgMatrix -Rows $variables -Columns $components -Random -Seed $Seed
        WarningAction = 'Ignore'
    }
    $covariance | & $Problem.Command @options | Select-Object Objective, Converged
}

$problems = @(
    @{ Name = 'sparse PCA'; Command = 'Invoke-SparsePca'; Gamma = 0.05 }
    @{ Name = 'L21 PCA'; Command = 'Invoke-L21Pca'; Gamma = 0.001 }
)
$rows = foreach ($problem in $problems) {
    $results = 1..$starts | ForEach-Object { Invoke-FromRandomStart $problem -Seed $_ } | Sort-Object Objective
    for ($k = 0; $k -lt $starts; $k++) {
        [pscustomobject]@{
            'Panel'          = "Starts of $($problem.Name), best first"
            'X'              = $k + 1
            'Series'         = 'Slpg'
            'Above the best' = [Math]::Max($results[$k].Objective - $results[0].Objective, $SameMinimumGap)
            'Objective'      = $results[$k].Objective
            'Converged'      = $results[$k].Converged
        }
    }
}

$chartSpacing = $starts / 20
$charted = $rows | Where-Object { $_.X -eq 1 -or $_.X % $chartSpacing -eq 0 }
Save-Chart 'random-starts' $charted -Measure 'Above the best'
Save-Rows 'random-starts' $rows
