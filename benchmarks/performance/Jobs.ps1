# Whole jobs on wide data, beside one fit of the fastest peer: the truncated power method with 24 starts.
Assert-Available Python, Data

$components = 5
$peerStarts = 24

# The two sides take turns, so that a slow spell of the machine hits both. Each gets the same number of runs.
$turns = 3
$runsPerTurn = 3

# A target is a speed, so a job that may take six of the peer's fits has a target of 1/6.
$jobs = @(
    @{ Name = 'A default -NonZero fit'; Target = 2; Work = { $data | Invoke-SparsePca @fit } }
    @{
        Name   = 'The fit and Export-SlpgModel, limits included'
        Target = 1
        Work   = { $data | Invoke-SparsePca @fit | Export-SlpgModel "$Scratch/model.json" -Force }
    }
    @{ Name = 'Find-SlpgSparsity'; Target = 1 / 6; Work = { $data | Find-SlpgSparsity @common } }
    @{
        Name   = '-Bootstrap 100'
        Target = 1 / 15
        Work   = { $data | Invoke-SparsePca @fit -Bootstrap 100 }
        Only   = 'golub'
    }
)

foreach ($case in @{ Name = 'golub'; NonZero = 50 }, @{ Name = 'leukemia-all'; NonZero = 100 }) {
    $path = "$DataPath/data/$($case.Name).csv"
    $data = Import-SlpgData $path
    $common = @{ Standardize = $true; Components = $components; WarningAction = 'Ignore' }
    $fit = $common + @{ NonZero = $case.NonZero }
    $chosen = $jobs | Where-Object { -not $_.Only -or $_.Only -eq $case.Name }
    $peerArguments = "$DataPath/reference", $path, $components, $case.NonZero, $peerStarts, $runsPerTurn

    # As the peer does, each job first runs once without the clock.
    $chosen | ForEach-Object { $null = & $_.Work }
    $times = @{}
    $peerRuns = foreach ($turn in 1..$turns) {
        Invoke-Python truncated_power.py $peerArguments
        foreach ($job in $chosen) {
            $times[$job.Name] += @(Measure-Best $runsPerTurn $job.Work)
        }
    }

    $peer = $peerRuns | Sort-Object Seconds -Top 1
    $explained = ($data | Invoke-SparsePca @fit).ExplainedVariance
    $variances = 'variance {0:0.00%} against {1:0.00%}' -f $explained, $peer.Variance
    foreach ($job in $chosen) {
        $ours = $times[$job.Name] | Sort-Object -Top 1
        $inFits = '{0:0.0} fits' -f ($ours / $peer.Seconds)
        $row = @{
            Work   = "$($job.Name), $($case.Name)"
            Ours   = $ours
            Peer   = "truncated power, $components × $($case.NonZero)"
            Theirs = $peer.Seconds
            Target = $job.Target
            Note   = $job.Target -ge 1 ? $variances : $inFits
        }
        New-Row @row
    }
}
