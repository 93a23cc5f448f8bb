<#
.SYNOPSIS
Stationarity, feasibility and tangential feasibility along a run, on the three problems.
#>
param([switch] $PaperSize, [string] $OutputPath = 'paper-results', [string] $MoleculePath)
. "$PSScriptRoot/Common.ps1"

# Charts a run, and returns its row.
function Save-Run([object] $Result, [string] $Name, [string] $Title) {
    $Result | Export-SlpgTrace "$OutputPath/convergence-$Name.svg" -Title $Title
    $ratios = $Result.Trace | ForEach-Object { $_.Feasibility / $_.Stationarity }
    [pscustomobject]@{
        Problem     = $Title
        Iterations  = $Result.Iterations
        Converged   = $Result.Converged
        MedianRatio = Get-Median $ratios
    }
}

$covariance = New-PaperCovariance ($PaperSize ? 1000 : 300)
$options = @{ Components = 5; Tolerance = 1e-7 }
$sparse = $covariance | Invoke-SparsePca @options -Gamma 0.007 -InnerSolver FixedPoint
$l21 = $covariance | Invoke-L21Pca @options -Gamma 0.001 -InnerSolver ClosedForm

# The paper calls its molecule h2o, but the size that it gives is ethane's.
$molecule = $MoleculePath ? @{ Path = "$MoleculePath/c2h6.xyz" } : @{ Path = $WaterPath; Cell = 5 }
$groundState = Invoke-KohnSham @molecule -InnerSolver ClosedForm -NoPreconditioner

Save-Rows 'convergence' @(
    Save-Run $sparse -Name 'sparse' -Title 'Sparse PCA'
    Save-Run $l21 -Name 'l21' -Title 'L21 PCA'
    Save-Run $groundState -Name 'kohn-sham' -Title 'Kohn-Sham'
)
