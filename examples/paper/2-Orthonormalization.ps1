<#
.SYNOPSIS
How much the final orthonormalisation changes the stationarity of an iterate.
#>
param([switch] $PaperSize, [string] $OutputPath = 'paper-results')
. "$PSScriptRoot/Common.ps1"

$variables = $PaperSize ? 1000 : 200
$pointsPerRun = $PaperSize ? 25 : 6
$components = 5
$identity = New-SlpgMatrix -Rows $components -Identity

# The data, scaled so that the largest eigenvalue of A'A is 1.
$samples = New-PaperSamples $variables
$pca = New-CovarianceMatrix -InputObject $samples -NoCenter | Invoke-SparsePca -Components $components -Gamma 0
$A = $samples / [Math]::Sqrt(($samples.Rows - 1) * $pca.ScoreCovariance[0][0])
$transposed = $A.Transpose()

function Get-Gradient([Slpg.Matrix] $X) {
    -$transposed * ($A * $X)
}

# The proximal map of the L1 penalty.
function Get-ShrunkEntries([Slpg.Matrix] $Z, [double] $Gamma) {
    $magnitudes = ($Z.Abs() - $Gamma).Max(0)
    $Z.Sign().Hadamard($magnitudes)
}

# The proximal map of the L21 penalty.
function Get-ShrunkRows([Slpg.Matrix] $Z, [double] $Gamma) {
    $factors = foreach ($squaredLength in $Z.Hadamard($Z).RowSums().Entries) {
        [Math]::Max(1 - $Gamma / [Math]::Sqrt($squaredLength), 0.0)
    }
    $Z.ScaleRows((New-SlpgMatrix $factors))
}

# The length of a tangential step of size 1, with its multiplier from the paper's fixed point.
function Measure-Stationarity([Slpg.Matrix] $X, [hashtable] $Problem) {
    $mostRounds = 200
    $rounding = 1e-14
    $gradient = Get-Gradient $X
    $multiplier = $X.Transpose() * $gradient
    foreach ($round in 1..$mostRounds) {
        $target = $X - $gradient + $X * $multiplier
        $step = (& $Problem.Proximal $target $Problem.Gamma) - $X
        $normalPart = ($X.Transpose() * $step + $step.Transpose() * $X) / 2
        if ($normalPart.Norm() -lt $rounding) {
            break
        }
        $multiplier -= $normalPart
    }
    $step.Norm()
}

# The nearest orthonormal matrix. Each Newton-Schulz step squares an iterate's small violation, so four are enough.
function Get-Orthonormal([Slpg.Matrix] $X) {
    foreach ($round in 1..4) {
        $X = $X * (1.5 * $identity - 0.5 * $X.Transpose() * $X)
    }
    $X
}

# The solver asks for a gradient at each iterate, which shows them before any orthonormalisation.
function Get-Iterates([hashtable] $Problem) {
    $seen = [System.Collections.Generic.List[Slpg.Matrix]]::new()
    $value = {
        param([Slpg.Matrix] $X)
        $scores = $A * $X
        -$scores.Dot($scores) / 2
    }
    $recordingGradient = {
        param([Slpg.Matrix] $X)
        $seen.Add($X)
        Get-Gradient $X
    }
    $options = @{ InitialPoint = $pca; Penalty = $Problem.Penalty; Gamma = $Problem.Gamma; Tolerance = 1e-6 }
    $result = Invoke-Slpg $value $recordingGradient @options

    # Calls before the start probe the problem's scale. The last two are the final iterate and its finished form.
    $start = $seen.Count - 2 - $result.Iterations
    $seen.GetRange($start, $result.Iterations)
}

$problems = @(
    @{ Name = 'sparse PCA'; Penalty = 'L1'; Gamma = 0.007; Proximal = 'Get-ShrunkEntries' }
    @{ Name = 'L21 PCA'; Penalty = 'L21'; Gamma = 0.001; Proximal = 'Get-ShrunkRows' }
)
$rows = foreach ($problem in $problems) {
    $iterates = @(Get-Iterates $problem)
    $spacing = [Math]::Ceiling($iterates.Count / $pointsPerRun)
    for ($k = 1; $k -lt $iterates.Count; $k += $spacing) {
        $iterate = $iterates[$k]
        $before = Measure-Stationarity $iterate $problem
        $after = Measure-Stationarity (Get-Orthonormal $iterate) $problem
        $values = [ordered]@{
            Stationarity = $before
            Feasibility  = ($iterate.Transpose() * $iterate - $identity).Norm()
            Change       = [Math]::Abs($after - $before)
        }
        foreach ($series in $values.Keys) {
            [pscustomobject]@{
                Panel  = "Iteration of $($problem.Name)"
                X      = $k
                Series = $series
                Value  = $values[$series]
            }
        }
    }
}

# A zero has no place on a logarithmic axis, so it is drawn just below a double's rounding error.
$charted = $rows | Select-Object Panel, X, Series, @{ Name = 'Value'; Expression = { [Math]::Max($_.Value, 1e-17) } }
Save-Chart 'orthonormalization' $charted -Measure Value
Save-Rows 'orthonormalization' $rows
