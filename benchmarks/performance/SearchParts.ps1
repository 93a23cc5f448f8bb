# What each part of the count search earns: the same fits with that part switched off, on one thread.
Assert-Available Data

$seeds = 4

# Two runs that differ by less than this share ended in one optimum.
$sameOptimum = 1e-5

# For each table, some numbers of components, each with a count.
$shapes = @{
    'pitprops.csv wine.csv schools.csv bfi.csv.gz wdbc.csv' = @(3, 4), @(5, 6)
    'communities.csv arrhythmia.csv'                        = @(3, 6), @(6, 20)
    'stem-cells.csv.gz gaussian-1000.csv golub.csv'         = @(3, 8), @(5, 40)
}
$grid = foreach ($tables in $shapes.Keys) {
    foreach ($data in -split $tables) {
        foreach ($shape in $shapes[$tables]) {
            $components, $count = $shape
            "$data $components NonZero $count"
            "$data $components TotalNonZero $($components * $count)"
            "$data $components VariableCount $([Math]::Max($components + 2, 2 * $count - 2))"
        }
    }
}

$optima = Get-Reference reference/optima.json
$published = Get-Reference reference/pca.json
$named = @(
    $optima.oneComponent + $optima.severalComponents |
        ForEach-Object { "$($_.data) $($_.components ?? 1) NonZero $($_.count)" }
    $published.countPerComponent | ForEach-Object { "$($_.data) $($_.components) NonZero $($_.nonZero)" }
    $published.countInTotal | ForEach-Object { "$($_.data) $($_.components) TotalNonZero $($_.totalNonZero)" }
    $published.countOfVariables | ForEach-Object { "$($_.data) $($_.components) VariableCount $($_.variables)" }
    'gaussian-5000.csv 5 NonZero 50', 'gaussian-5000.csv 3 TotalNonZero 1500', 'golub.csv 5 TotalNonZero 3000'
    'wine.csv 13 NonZero 4', 'wine.csv 13 NonZero 6', 'communities.csv 3 VariableCount 6'
)

function Measure-Runs([object[]] $Runs, [hashtable] $Best) {
    $losses = $Runs | ForEach-Object { 1 - $_.Figure / $Best[$_.Case] }
    @{
        Loss    = ($losses | Measure-Object -Average).Average
        AtBest  = @($losses -lt $sameOptimum).Count
        Seconds = ($Runs | Measure-Object Seconds -Sum).Sum
    }
}

function Measure-Genes([object[]] $Runs) {
    ($Runs | Where-Object Case -Match '^(golub|leukemia)' | Measure-Object Seconds -Sum).Sum
}

function Compare-Parts([string] $Work, [string[]] $Parts, [string[]] $Cases) {
    $runs = Invoke-Measurement Ablation (@($Work, "$DataPath/data", $seeds, ($Parts -join ',')) + $Cases)
    $best = @{}
    $runs | ForEach-Object { $best[$_.Case] = [Math]::Max([double] $best[$_.Case], $_.Figure) }
    $wholeRuns = $runs | Where-Object Part -EQ ''
    $whole = $wholeRuns | Group-Object Case -AsHashTable
    $all = Measure-Runs $wholeRuns $best

    "${Work}: $($Cases.Count) cases with $seeds seeds each. $($all.AtBest) whole runs end at the best value seen."
    foreach ($part in $Parts) {
        $own = $runs | Where-Object Part -EQ $part
        $without = Measure-Runs $own $best
        $worst = $own | Group-Object Case | ForEach-Object {
            $loss = (Measure-Runs $_.Group $best).Loss - (Measure-Runs $whole[$_.Name] $best).Loss
            [pscustomobject]@{ Case = $_.Name; Loss = $loss }
        } | Sort-Object Loss -Bottom 1
        [pscustomobject]@{
            'Without'          = $part
            'Mean variance'    = '{0:0.000%}' -f ($all.Loss - $without.Loss)
            'Worst case'       = '{0:0.00%}, {1}' -f -$worst.Loss, $worst.Case
            'Runs at the best' = '{0:+0;-0;0}' -f ($without.AtBest - $all.AtBest)
            'Time'             = '{0:0.00}×' -f ($without.Seconds / $all.Seconds)
            'Time on genes'    = '{0:0.00}×' -f ((Measure-Genes $own) / (Measure-Genes $wholeRuns))
        }
    }
}

$ofFits = -split ('FixedStarts RandomStarts ClusterStarts BlockStarts WideStarts Exchanges Finalists Redraws ' +
    'Replacements Detours Recombination EarlyStops SteepCuts Pools SmallPlan LargePlan')
Compare-Parts Fit $ofFits ($grid + $named | Sort-Object -Unique)
Compare-Parts Sketch 'QuickPlan', 'RoughPlan' ($grid + $named | Sort-Object -Unique)
