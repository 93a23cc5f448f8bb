# A new process imports the module and makes a small fit, beside one that does nothing.

$fit = "`$null = Invoke-SparsePca '$Root/examples/data/wine.csv' -Standardize -Components 3 -NonZero 4"
$manifests = Get-Manifest

function Measure-Process([string] $Script) {
    Measure-Best 1 { Invoke-PowerShell '-Command', $Script }
}

# They all take turns, so that a change in the machine's load affects each of them.
$rounds = foreach ($round in 1..9) {
    $times = @{ Empty = Measure-Process 'exit' }
    foreach ($kind in $manifests.Keys) {
        $times[$kind] = Measure-Process "Import-Module '$($manifests[$kind])'; $fit"
    }
    $times
}

$empty = Get-Median $rounds.Empty
foreach ($kind in $manifests.Keys) {
    $seconds = Get-Median $rounds.$kind
    $row = @{
        Work   = "Start, import and fit wine.csv, $kind"
        Ours   = $seconds
        Peer   = 'an empty pwsh'
        Theirs = $empty
        Target = 1 / 1.6
        Note   = '{0:0.00} times as long' -f ($seconds / $empty)
    }
    New-Row @row
}
