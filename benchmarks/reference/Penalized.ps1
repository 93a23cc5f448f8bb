# Penalised fits beside an independent implementation's, from one start and from 40.
Assert-Available Python

# How far above the reference an objective may end, relative to it. These are the figures in docs/fitting.md.
$oneStartSlack = 0.0006
$manyStartsSlack = 0.0001

# Twice the solver's default tolerance, since the checker finds its own multiplier.
$stationarityTolerance = 2e-4

# A nearby local minimum may have a few more non-zeros.
$nonZeroSlack = 1.1

function Invoke-CertifiedFit([object] $Case, [object] $Data, [int] $Starts) {
    $command = $Case.penalty -eq 'l1' ? 'Invoke-SparsePca' : 'Invoke-L21Pca'
    $options = @{
        Standardize   = $Case.standardize
        Components    = $Case.components
        Gamma         = $Case.gamma
        Starts        = $Starts
        WarningAction = 'Ignore'
    }
    $arguments = '--gamma', $Case.gamma, '--penalty', $Case.penalty
    if ($Case.standardize) {
        $arguments += '--standardize'
    }
    Invoke-Certify ($Data | & $command @options) $Case.data $arguments
}

function Get-RelativeExcess([double] $Objective, [double] $Reference) {
    ($Objective - $Reference) / [Math]::Abs($Reference)
}

foreach ($case in (Get-Reference reference/pca.json).penalized) {
    $data = Import-SlpgData "$DataPath/data/$($case.data)"
    $one = Invoke-CertifiedFit $case $data -Starts 1
    $many = Invoke-CertifiedFit $case $data -Starts 40

    $oneExcess = Get-RelativeExcess $one.objective $case.objectiveFromEigenvectors
    $manyExcess = Get-RelativeExcess $many.objective $case.bestObjective
    $stationarity = [Math]::Max($one.stationarity, $many.stationarity)
    $conditions = [ordered]@{
        'stationarity'         = $stationarity -lt $stationarityTolerance
        'feasibility'          = [Math]::Max($one.feasibility, $many.feasibility) -lt $FeasibilityTolerance
        'non-zeros'            = ($one.nonZero | Measure-Object -Sum).Sum -le $nonZeroSlack * $case.nonZero
        'objective, one start' = $oneExcess -le $oneStartSlack
        'objective, 40 starts' = $manyExcess -le $manyStartsSlack
    }
    [pscustomobject]@{
        'Data'               = $case.data
        'Penalty'            = "$($case.penalty), $($case.gamma)"
        'Objective'          = '{0:F6}' -f $one.objective
        'Over the reference' = '{0:0.0000%}' -f $oneExcess
        '40 starts'          = '{0:F6}' -f $many.objective
        'Over the best'      = '{0:0.0000%}' -f $manyExcess
        'Stationarity'       = '{0:0.0e+0}' -f $stationarity
        'Passed'             = Confirm-Case "$($case.data) $($case.gamma)" $conditions
    }
}
