# A new process imports the module and makes a small fit, beside one that does nothing.

$import = "Import-Module '$Root/SlpgPS.psd1'"
$fit = "`$null = Invoke-SparsePca '$Root/examples/data/wine.csv' -Standardize -Components 3"
$options = '-Gamma 0.1', '-NonZero 4', '-KeepVariance 0.9'

function Measure-Process([string] $Script) {
    Measure-Best 1 { Invoke-PowerShell '-Command', $Script }
}

# They all take turns, so that a change in the machine's load affects each of them.
$rounds = foreach ($round in 1..8) {
    $times = @{ Empty = Measure-Process 'exit' }
    foreach ($option in $options) {
        $times[$option] = Measure-Process "$import; $fit $option"
    }
    $times
}

$empty = ($rounds.Empty | Measure-Object -Minimum).Minimum
foreach ($option in $options) {
    $seconds = ($rounds.$option | Measure-Object -Minimum).Minimum
    $row = @{
        Work   = "A new process imports the module and fits wine.csv with $option"
        Ours   = $seconds
        Peer   = 'an empty pwsh'
        Theirs = $empty
        Target = 1 / 1.5
        Note   = '{0:0.00} times as long' -f ($seconds / $empty)
    }
    New-Row @row
}
