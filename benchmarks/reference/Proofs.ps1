# -Prove with its default time limit, beside known optima and the bounds of a NumPy trial. -Filter chooses the cases by
# names such as 'golub 3x5'.
Assert-Available Python

# The reference figures have seven decimals for one component, and six for several.
$rounding = 1e-6

function Get-CaseName([object] $Case) {
    '{0} {1}x{2}' -f [System.IO.Path]::GetFileNameWithoutExtension($Case.data), ($Case.components ?? 1), $Case.count
}

function Select-Case([object[]] $Cases) {
    $Cases | Where-Object { (Get-CaseName $_) -like $Filter }
}

# The gap that the manual's table promises for a case.
function Get-DocumentedGap([object] $Case) {
    $data, $shape = (Get-CaseName $Case) -split ' '
    $row = Select-String -LiteralPath "$Root/docs/proofs.md" -Pattern "^\| $data \|.* ${shape}: ([\d.]+)%"
    [double]$row.Matches[0].Groups[1].Value / 100
}

# Variances are given as the reference gives them: a standardised variable has 1.
function Invoke-Proof([object] $Case) {
    $path = "$DataPath/data/$($Case.data)"
    $covariance = $Case.isCovariance ? (Import-CovarianceMatrix $path) : (New-CovarianceMatrix $path -Standardize)
    $model = $covariance | Invoke-SparsePca -Components ($Case.components ?? 1) -NonZero $Case.count -Prove
    $certified = Invoke-Certify $model $Case.data ($Case.isCovariance ? '--matrix' : '--standardize')
    $total = $model.Variables.Count - $model.ConstantVariables.Count
    @{
        Model    = $model
        Variance = $total * $certified.explainedVariance
        Bound    = $total * $model.UpperBound
        IsKept   = ($certified.nonZero | Measure-Object -Maximum).Maximum -le $Case.count
        Seconds  = '{0:0.00}' -f $model.Elapsed.TotalSeconds
    }
}

$cases = Get-Reference reference/optima.json
foreach ($case in Select-Case $cases.oneComponent) {
    $proof = Invoke-Proof $case
    $conditions = [ordered]@{
        'count'       = $proof.IsKept
        'converged'   = $proof.Model.Converged
        'the optimum' = [Math]::Abs($proof.Variance - $case.optimum) -lt $rounding
        'the bound'   = $proof.Bound -ge $proof.Variance
        'proven'      = $proof.Model.IsOptimal
    }
    [pscustomobject]@{
        'Case'    = Get-CaseName $case
        'Optimum' = '{0:0.000000}' -f $case.optimum
        'Fit'     = '{0:0.000000}' -f $proof.Variance
        'Bound'   = '{0:0.000000}' -f $proof.Bound
        'Seconds' = $proof.Seconds
        'Passed'  = Confirm-Case (Get-CaseName $case) $conditions
    }
}

foreach ($case in Select-Case $cases.severalComponents) {
    $proof = Invoke-Proof $case
    $conditions = [ordered]@{
        'count'     = $proof.IsKept
        'converged' = $proof.Model.Converged
        'the bound' = $proof.Bound -ge [Math]::Max($proof.Variance, $case.bestKnown - $rounding)
        'the trial' = $proof.Bound -le $case.trialBound
        'the docs'  = 1 - $proof.Variance / $proof.Bound -le (Get-DocumentedGap $case)
    }
    [pscustomobject]@{
        'Case'            = Get-CaseName $case
        'Fit'             = '{0:0.0000}' -f $proof.Variance
        'Bound'           = '{0:0.0000}' -f $proof.Bound
        'Gap'             = '{0:0.0%}' -f (1 - $proof.Variance / $proof.Bound)
        "The trial's gap" = '{0:0.0%}' -f (1 - $proof.Variance / $case.trialBound)
        'Seconds'         = $proof.Seconds
        'Passed'          = Confirm-Case (Get-CaseName $case) $conditions
    }
}
