# The error of supervised fits on the reference data's own folds, beside its peers', and with shuffled outcomes.
Assert-Available Data

$mostMeanError = 0.155
$mostBehindBestPeer = 0.06
$shuffles = 20
$fit = @{ Response = 'outcome'; Standardize = $true; WarningAction = 'Ignore' }

function Read-Lines([string] $Table) {
    $file = [System.IO.File]::OpenRead("$DataPath/outcomes/data/$Table.csv.gz")
    $unpacked = [System.IO.Compression.GZipStream]::new($file, [System.IO.Compression.CompressionMode]::Decompress)
    $reader = [System.IO.StreamReader]::new($unpacked)
    $reader.ReadToEnd().TrimEnd() -split '\r?\n'
    $reader.Dispose()
}

function Get-PredictionError([object[]] $Scores) {
    if ($Scores[0].Predicted -is [string]) {
        $rates = $Scores | Group-Object outcome | ForEach-Object {
            @($_.Group | Where-Object { $_.Predicted -ne $_.outcome }).Count / $_.Count
        }
        return ($rates | Measure-Object -Average).Average
    }

    $mean = ($Scores | Measure-Object outcome -Average).Average
    $missed = $Scores | Measure-Object { [Math]::Pow($_.Predicted - $_.outcome, 2) } -Sum
    $spread = $Scores | Measure-Object { [Math]::Pow($mean - $_.outcome, 2) } -Sum
    [Math]::Sqrt($missed.Sum / $spread.Sum)
}

# Three different splits into five folds, or one if there are 300 rows or more.
function Measure-HeldOut([string] $Table, [int] $Count) {
    $header, $rows = Read-Lines $Table
    $errors = foreach ($repeat in 0..($rows.Count -lt 300 ? 2 : 0)) {
        $folds = 0..($rows.Count - 1) | Group-Object { ($_ + $repeat * [Math]::Floor($_ / 5)) % 5 }
        $scores = foreach ($fold in $folds) {
            Set-Content "$Scratch/train.csv" (@($header) + $rows[($folds.Where{ $_ -ne $fold }.Group | Sort-Object)])
            Set-Content "$Scratch/test.csv" (@($header) + $rows[$fold.Group])
            $model = Invoke-SupervisedPca "$Scratch/train.csv" @fit -VariableCount $Count
            Get-SlpgScore "$Scratch/test.csv" -Model $model -KeepProperty outcome -WarningAction Ignore
        }
        Get-PredictionError $scores
    }
    ($errors | Measure-Object -Average).Average
}

$peers = 'lasso', 'lassoRefitted', 'mixOmics', 'forwardSelection'
$cases = Get-Reference 'outcomes/peers.json'
$errors = foreach ($case in $cases) { Measure-HeldOut $case.data $case.variables }
for ($index = 0; $index -lt $cases.Count; $index++) {
    $case = $cases[$index]
    $best = $peers | Sort-Object { $case.$_ } | Select-Object -First 1
    $isNear = $errors[$index] -le $case.$best + $mostBehindBestPeer
    [pscustomobject]@{
        Data        = $case.data
        Variables   = $case.variables
        Error       = '{0:0.000}' -f $errors[$index]
        'Best peer' = '{0:0.000}, {1}' -f $case.$best, $best
        Passed      = Confirm-Case "$($case.data) $($case.variables)" @{ 'near the best peer' = $isNear }
    }
}

$mean = ($errors | Measure-Object -Average).Average
$theirs = $peers | ForEach-Object { '{0} {1:0.000}' -f $_, ($cases | Measure-Object $_ -Average).Average }
$verdict = Confirm-Case 'The mean error' @{ "at most $mostMeanError" = $mean -le $mostMeanError }
'The mean error is {0:0.0000}, beside {1}. Passed: {2}.' -f $mean, ($theirs -join ', '), $verdict

foreach ($table in 'golub', 'srbct', 'liver', 'wine') {
    $header, $rows = Read-Lines $table
    $models = foreach ($seed in 1..$shuffles) {
        $outcomes = $rows -replace ',.*' | Get-Random -Shuffle -SetSeed $seed
        $lines = 0..($rows.Count - 1) | ForEach-Object { $outcomes[$_] + $rows[$_].Substring($rows[$_].IndexOf(',')) }
        Set-Content "$Scratch/shuffled.csv" (@($header) + $lines)
        Invoke-SupervisedPca "$Scratch/shuffled.csv" @fit
    }
    $reported = ($models | Measure-Object CrossValidatedError -Average).Average
    $guessing = ($models | Measure-Object GuessingError -Average).Average
    [pscustomobject]@{
        Shuffled         = $table
        'Reported error' = '{0:0.000}' -f $reported
        Guessing         = '{0:0.000}' -f $guessing
        Passed           = Confirm-Case "$table shuffled" @{ 'that of guessing' = $reported -gt 0.93 * $guessing }
    }
}
