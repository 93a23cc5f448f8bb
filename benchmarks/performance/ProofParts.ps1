# What each part of a proof earns: the gap that is left after three seconds on one thread, with that part switched off.
Assert-Available Data

$parts = 'SupportSearch', 'CeilingTuning', 'PriceBound', 'SpectralBound', 'SubsetSearch'
$cases = @(
    'wdbc.csv 1 NonZero 10', 'arrhythmia.csv 1 NonZero 20', 'golub.csv 1 NonZero 10', 'golub.csv 1 NonZero 1200'
    'leukemia-all.csv 1 NonZero 1000', 'pitprops.csv 6 NonZero 4', 'wdbc.csv 5 NonZero 5', 'bfi.csv.gz 5 NonZero 5'
    'communities.csv 3 NonZero 10', 'golub.csv 5 NonZero 10', 'wdbc.csv 3 TotalNonZero 15'
    'wine.csv 3 VariableCount 8', 'wdbc.csv 3 VariableCount 10', 'wdbc.csv 5 VariableCount 10'
    'communities.csv 3 VariableCount 10', 'stem-cells.csv.gz 3 VariableCount 20', 'golub.csv 5 VariableCount 100'
)

# A proof is closed with a gap of one part in a million.
$closed = 1e-6

$runs = Invoke-Measurement Ablation (@('Prove', "$DataPath/data", 1, ($parts -join ',')) + $cases)
$whole = $runs | Where-Object Part -EQ '' | Group-Object Case -AsHashTable
foreach ($part in @('') + $parts) {
    $own = $runs | Where-Object Part -EQ $part
    $worst = $own | Sort-Object { $_.Figure - $whole[$_.Case].Figure } -Bottom 1
    [pscustomobject]@{
        'Without'     = $part ? $part : 'nothing'
        'Mean gap'    = '{0:0.0%}' -f ($own | Measure-Object Figure -Average).Average
        'Proven best' = '{0} of {1}' -f @($own.Figure -le $closed).Count, $cases.Count
        'Worst case'  = '{0:0.0%} to {1:0.0%}, {2}' -f $whole[$worst.Case].Figure, $worst.Figure, $worst.Case
    }
}
