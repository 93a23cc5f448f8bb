# Fits to tables with made-up gaps and wild rows, scored on the clean table, beside the clean fit.
Assert-Available Python

# The bounds that docs/imperfect-data.md states.
$leastKeptWithGaps = 0.98
$mostReportingError = 0.04
$leastKeptWithWildRows = 0.97
$leastKeptOnNormalData = 0.98

$fits = [ordered]@{
    'Invoke-SparsePca' = @{ Standardize = $true; Components = 3; NonZero = 6; WarningAction = 'Ignore' }
    'Invoke-L21Pca'    = @{ Standardize = $true; Components = 3; VariableCount = 9; WarningAction = 'Ignore' }
}

foreach ($table in 'wine', 'wdbc', '1000x60', '100x300') {
    $isPlanted = $table -match '^\d'
    $null = Invoke-Python imperfect.py write, ($isPlanted ? $table : "$DataPath/data/$table.csv"), $Scratch
    foreach ($command in $fits.Keys) {
        $options = $fits[$command]
        $models = @{
            Clean  = & $command "$Scratch/clean.csv" @options
            Gaps   = & $command "$Scratch/gaps.csv" @options -Missing Fit
            Wild0  = & $command "$Scratch/clean.csv" @options -Robust
            Wild5  = & $command "$Scratch/wild5.csv" @options -Robust
            Wild15 = & $command "$Scratch/wild15.csv" @options -Robust
        }
        $loadings = @{}
        $models.Keys | ForEach-Object { $loadings[$_] = $models[$_].Loadings }
        $loadings | ConvertTo-Json -Depth 3 | Set-Content -LiteralPath "$Scratch/loadings.json"
        $explained = Invoke-Python imperfect.py score, $Scratch

        $kept = @{}
        $models.Keys | ForEach-Object { $kept[$_] = $explained.$_ / $explained.Clean }
        $reportingError = $models.Gaps.ExplainedVariance / $models.Clean.ExplainedVariance - 1
        $conditions = [ordered]@{
            'kept with gaps'      = $kept.Gaps -ge $leastKeptWithGaps
            'reported with gaps'  = [Math]::Abs($reportingError) -le $mostReportingError
            'kept with wild rows' = [Math]::Min($kept.Wild5, $kept.Wild15) -ge $leastKeptWithWildRows
            'kept on normal data' = -not $isPlanted -or $kept.Wild0 -ge $leastKeptOnNormalData
        }
        [pscustomobject]@{
            'Data'            = $table
            'Command'         = $command
            '20% gaps: kept'  = '{0:0.0%}' -f $kept.Gaps
            'Reporting error' = '{0:+0.0%;-0.0%;0.0%}' -f $reportingError
            'No wild rows'    = '{0:0.0%}' -f $kept.Wild0
            '5% wild'         = '{0:0.0%}' -f $kept.Wild5
            '15% wild'        = '{0:0.0%}' -f $kept.Wild15
            'Passed'          = Confirm-Case "$table $command" $conditions
        }
    }
}

foreach ($table in 'wine', 'wdbc', 'golub', 'leukemia-all') {
    $data = Import-SlpgData "$DataPath/data/$table.csv"
    $models = foreach ($standardize in $true, $false) {
        foreach ($count in 1, 5, 13) {
            $data | Invoke-SparsePca -Standardize:$standardize -Components 3 -NonZero $count -WarningAction Ignore
        }
    }
    $alarms = @($models.Warnings | Where-Object { $_ -like '*-Robust*' }).Count
    [pscustomobject]@{
        'Clean data'                 = $table
        'Plain fits'                 = $models.Count
        'Warned that rows decide it' = $alarms
        'Passed'                     = Confirm-Case "$table warnings" @{ 'no false warning' = $alarms -eq 0 }
    }
}
