# What -Representative rebuilds beside forward selection, and what the default path recommends, as shares of PCA's.
Assert-Available Data, Python

$mostLoadings = 0.35
$leastKept = 0.9

$files = @(Get-ChildItem "$DataPath/outcomes/data/*.csv.gz"; Get-Item "$DataPath/data/bfi.csv.gz")
foreach ($file in $files) {
    $name = $file.Name -replace '\..*'
    $reading = $name -eq 'bfi' ? @{ Property = '[ACENO][1-5]' } : @{ ExcludeProperty = 'outcome' }
    $data = Import-SlpgData $file @reading -WarningAction Ignore
    $fit = @{ Standardize = $true; Components = $name -eq 'bfi' ? 5 : 3; WarningAction = 'Ignore' }
    Set-Content "$Scratch/table.csv" (@($data.Variables -join ',') + ($data.Values | ForEach-Object { $_ -join ',' }))
    $forward = Invoke-Python forward_selection.py "$Scratch/table.csv", $fit.Components, 5, 10

    $row = [ordered]@{ Data = $name }
    $conditions = [ordered]@{}
    foreach ($count in 5, 10) {
        $model = $data | Invoke-L21Pca @fit -VariableCount $count -Representative
        $share = $model.ReconstructedVariance / $model.OrdinaryVariance
        $row["$count variables"] = '{0:0.0%}' -f $share
        $row["Forward selection, $count"] = '{0:0.0%}' -f $forward."$count"
        $conditions["level with $count"] = $share -ge $forward."$count" - 1e-6
    }

    $model = ($data | Find-SlpgSparsity @fit | Where-Object Recommended).Model
    $loadings = $model.NonZero / ($model.Variables.Count * $fit.Components)
    $kept = $model.ReconstructedVariance / $model.OrdinaryVariance
    $conditions['readable'] = $loadings -le $mostLoadings -and $kept -ge $leastKept
    if ($name -eq 'bfi') {
        $scales = $model | Get-SlpgLoading | Group-Object Component | ForEach-Object { $_.Group[0].Variable[0] }
        $conditions['five scales'] = -join ($scales | Sort-Object) -eq 'ACENO'
    }

    $row['Loadings recommended'] = '{0:0%}' -f $loadings
    $row['They keep'] = '{0:0.0%}' -f $kept
    $row['Passed'] = Confirm-Case $name $conditions
    [pscustomobject] $row
}
