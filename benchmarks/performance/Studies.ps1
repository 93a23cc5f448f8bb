# Fits from a file with weights and with batches, limits included, beside a plain fit of it. Each may take 1.5.
Assert-Available Data

# Copies a table with a weight and one of six batches in front of each row.
function Add-Design([string] $From, [string] $To) {
    $writer = [System.IO.StreamWriter]::new($To)
    $row = 0
    foreach ($line in [System.IO.File]::ReadLines($From)) {
        $writer.WriteLine($row -eq 0 ? "weight,batch,$line" : "$(1 + $row % 7),b$($row % 6),$line")
        $row++
    }
    $writer.Dispose()
}

$fit = @{ Path = "$Scratch/study.csv"; Standardize = $true; Components = 5; NonZero = 10; WarningAction = 'Ignore' }
$plain = @{ ExcludeProperty = 'weight', 'batch' }
$designs = [ordered]@{
    '-Weight'    = @{ Weight = 'weight'; ExcludeProperty = 'batch' }
    '-AdjustFor' = @{ AdjustFor = 'batch'; ExcludeProperty = 'weight' }
}

function Measure-Designs([string] $Table) {
    foreach ($name in $designs.Keys) {
        $design = $designs[$name]
        $times = foreach ($round in 1..9) {
            @{
                Ours  = Measure-Best 1 { (Invoke-SparsePca @fit @design).Limits }
                Plain = Measure-Best 1 { (Invoke-SparsePca @fit @plain).Limits }
            }
        }
        $ours, $theirs = $times.Ours, $times.Plain | ForEach-Object { ($_ | Measure-Object -Minimum).Minimum }
        New-Row "$name, $Table" $ours 'a plain fit' $theirs (1 / 1.5) ('{0:0.00} plain fits' -f ($ours / $theirs))
    }
}

foreach ($table in 'golub', 'leukemia-all') {
    Add-Design "$DataPath/data/$table.csv" $fit.Path
    Measure-Designs $table
}

$peak = {
    param([string] $Path)
    $null = Invoke-SparsePca $Path -Standardize -Weight weight -AdjustFor batch -WarningAction Ignore
    (Get-Process -Id $PID).PeakWorkingSet64 / 1e6
}
$peaks = foreach ($rows in 2000000, 200000) {
    Use-Table $rows 50 { param([string] $Path) Add-Design $Path $fit.Path }
    Invoke-Fresh $peak $fit.Path
}
Measure-Designs '200,000 × 50'
'With both, the peak memory is {1:0} MB on 200,000 rows and {0:0} MB on 2,000,000.' -f $peaks
