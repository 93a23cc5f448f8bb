# What the sections of the reference check share.

$Failures = [System.Collections.Generic.List[string]]::new()

# Rounding leaves orthonormal loadings far closer to orthonormal than this.
$FeasibilityTolerance = 1e-12

# The text of a Passed cell. The conditions are named, so that a failure can say which of them did not hold.
function Confirm-Case([string] $Name, [System.Collections.IDictionary] $Conditions) {
    $broken = @($Conditions.Keys | Where-Object { -not $Conditions[$_] })
    if (-not $broken) {
        return 'yes'
    }
    $Failures.Add("$Name ($($broken -join ', '))")
    "**no**: $($broken -join ', ')"
}

function Get-LargestDifference([double[]] $Left, [double[]] $Right) {
    if ($Left.Count -ne $Right.Count) {
        return [double]::PositiveInfinity
    }
    $largest = 0.0
    for ($i = 0; $i -lt $Left.Count; $i++) {
        $largest = [Math]::Max($largest, [Math]::Abs($Left[$i] - $Right[$i]))
    }
    $largest
}

# Has the reference data's own certify.py work out a model's figures from its loadings alone.
function Invoke-Certify([object] $Model, [string] $Data, [string[]] $Arguments = @()) {
    $modelPath = "$Scratch/model.json"
    $Model | Select-Object Variables, Loadings | ConvertTo-Json | Set-Content -LiteralPath $modelPath
    Invoke-Python "$DataPath/reference/certify.py" (@("$DataPath/data/$Data", $modelPath) + $Arguments)
}
