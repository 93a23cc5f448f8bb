# Returns an object of each kind that has a view.
param([string] $Wine, [string] $Water)
$WarningPreference = 'Ignore'

$model = Invoke-SparsePca $Wine -Standardize -Components 3 -NonZero 4 -Bootstrap 3
$small = Invoke-SparsePca $Wine -Standardize -NonZero 2
$single = Invoke-SparsePca $Wine -Standardize -Components 1 -NonZero 2
$trace = Invoke-SparsePca $Wine -Standardize -Gamma 0.1 | Select-Object -ExpandProperty Trace

$model
$model.Components[0]
$trace[0]
Compare-SlpgModel $model $small
$model | Get-SlpgLoading | Select-Object -First 1
$small | Get-SlpgLoading | Select-Object -First 1
$small | Get-SlpgLoading -Correlation | Select-Object -First 1
Get-SlpgScore $Wine -Model $small -ScoresOnly | Select-Object -First 1
$small | Get-SlpgLoading -Wide | Select-Object -First 1
foreach ($each in $single, $small, $model) {
    Get-SlpgScore $Wine -Model $each | Where-Object IsOutlier | Select-Object -First 1
}
Get-SlpgScore $Wine -Model $small -KeepProperty hue | Select-Object -First 1
$logs = Split-Path $Wine
foreach ($response in 'cultivar', 'hue') {
    $supervised = Invoke-SupervisedPca "$logs/wine-cultivars.csv" -Response $response -VariableCount 3
    $supervised
    Get-SlpgScore "$logs/wine-cultivars.csv" -Model $supervised | Select-Object -First 1
}
$supervised | Get-SlpgLoading -Coefficient | Select-Object -First 1
$monitor = New-SlpgMonitor "$logs/server-month.csv.gz" -NonZero 4
$monitor
$watch = @{ Path = "$logs/server-next.csv.gz"; WarningAction = 'Ignore' }
(Watch-SlpgData @watch -Monitor $monitor)[1]
Watch-SlpgData @watch -Monitor (New-SlpgMonitor "$logs/server-month.csv.gz" -NonZero 4) -PerRow |
    Where-Object IsAlarm | Select-Object -First 1
Test-SlpgMonitor "$logs/server-next.csv.gz" -IncidentsPerWeek 0.1
Import-SlpgData $Wine
New-CovarianceMatrix $Wine
New-SlpgMatrix -Rows 2 -Identity
Find-SlpgSparsity $Wine -Standardize -NonZero 2 -Folds 2
Compare-SlpgSolver $Wine -Standardize -Gamma 0.1 -Solver Slpg
Invoke-Slpg { $_[0, 0] } { New-SlpgMatrix 1, 0, 0 } -Rows 3 -Columns 1
Invoke-KohnSham $Water -Cell 4 -Cutoff 3

$data = Split-Path $Wine
$monitor = New-SlpgMonitor "$data/server-month.csv.gz" -NonZero 3
$monitor
Watch-SlpgData "$data/server-next.csv.gz" -Monitor $monitor -PerRow | Select-Object -First 1
Watch-SlpgData "$data/server-next.csv.gz" -Monitor $monitor | Select-Object -First 1
