# Count fits beside other tools' at the same number of non-zeros, and beside a NumPy prototype's.
Assert-Available Python

# The prototype may have found a slightly better support.
$shareOfPrototype = 0.995

# A case's command, its sparsity option, and a test of whether the certified figures keep to that option.
function Get-Request([object] $Case) {
    if ($Case.nonZero) {
        return @{
            Command = 'Invoke-SparsePca'
            Option  = 'NonZero'
            Value   = $Case.nonZero
            IsKept  = {
                param([object] $Found, [int[]] $Limits)
                $excesses = 0..($Limits.Count - 1) | Where-Object { $Found.nonZero[$_] -gt $Limits[$_] }
                @($excesses).Count -eq 0
            }
        }
    }
    if ($Case.totalNonZero) {
        return @{
            Command = 'Invoke-SparsePca'
            Option  = 'TotalNonZero'
            Value   = $Case.totalNonZero
            IsKept  = { param([object] $Found, [int] $Limit) ($Found.nonZero | Measure-Object -Sum).Sum -le $Limit }
        }
    }
    @{
        Command = 'Invoke-L21Pca'
        Option  = 'VariableCount'
        Value   = $Case.variables
        IsKept  = { param([object] $Found, [int] $Limit) $Found.variablesUsed -le $Limit }
    }
}

function Invoke-CertifiedFit([object] $Case, [hashtable] $Request) {
    $path = "$DataPath/data/$($Case.data)"
    $isMatrix = $Case.data -eq 'pitprops.csv'
    $covariance = $isMatrix ? (Import-CovarianceMatrix $path) : (New-CovarianceMatrix $path -Standardize)
    $options = @{ Components = $Case.components; $Request.Option = $Request.Value }
    $model = $covariance | & $Request.Command @options
    Invoke-Certify $model $Case.data ($isMatrix ? '--matrix' : '--standardize')
}

# Equal counts for all components are written once.
function Format-Option([hashtable] $Request) {
    $distinct = @($Request.Value | Select-Object -Unique)
    $shown = $distinct.Count -eq 1 ? $distinct : $Request.Value
    "-$($Request.Option) $($shown -join ', ')"
}

$cases = Get-Reference reference/pca.json
foreach ($case in $cases.countPerComponent + $cases.countInTotal + $cases.countOfVariables) {
    $request = Get-Request $case
    $found = Invoke-CertifiedFit $case $request
    $bestPeer = $case.peers.PSObject.Properties | Sort-Object Value -Bottom 1
    $option = Format-Option $request
    $conditions = [ordered]@{
        'count'         = & $request.IsKept $found $request.Value
        'feasibility'   = $found.feasibility -lt $FeasibilityTolerance
        'the peers'     = $found.explainedVariance -ge [double]$bestPeer.Value
        'the prototype' = $found.explainedVariance -ge $shareOfPrototype * $case.prototype
    }
    [pscustomobject]@{
        'Data'      = $case.data
        'p'         = $case.components
        'Option'    = $option
        'SlpgPS'    = '{0:0.00%}' -f $found.explainedVariance
        'Best peer' = $bestPeer ? ('{0:0.00%} ({1})' -f $bestPeer.Value, $bestPeer.Name) : ''
        'Prototype' = '{0:0.00%}' -f $case.prototype
        'Passed'    = Confirm-Case "$($case.data) $option" $conditions
    }
}

'Every figure is adjusted variance, which SlpgPS maximises. msPCA maximises the plain trace, which credits ' +
'correlated components in full. The reference data does not record that, so this table says nothing of who leads by it.'
