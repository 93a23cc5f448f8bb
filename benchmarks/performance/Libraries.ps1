# Each hand-written routine beside a library that could have done its job. Both sides have one thread.

$measurements = @(
    'ProductBesideMathNet', 'SparseProductBesideMathNet', 'SearchKernels', 'Factorizations', 'GridTransforms'
    'NumberParsing', 'ElementwiseKernels'
)
foreach ($measurement in $measurements) {
    foreach ($comparison in Invoke-Measurement $measurement) {
        New-Row $comparison.Work $comparison.Ours $comparison.Peer $comparison.Theirs
    }
}

# Only a new process has a cold start, so each run has its own. The two sides take turns.
$rounds = foreach ($round in 1..5) {
    @{
        Ours   = Invoke-Measurement ElementwiseColdStart ours
        Theirs = Invoke-Measurement ElementwiseColdStart theirs
    }
}
foreach ($kernel in $rounds[0].Ours.PSObject.Properties.Name) {
    $row = @{
        Work   = "$kernel, the first 2,000 calls of a process"
        Ours   = ($rounds.Ours.$kernel | Measure-Object -Minimum).Minimum
        Peer   = 'System.Numerics.Tensors'
        Theirs = ($rounds.Theirs.$kernel | Measure-Object -Minimum).Minimum
    }
    New-Row @row
}
