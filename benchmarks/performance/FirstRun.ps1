# A script's one fit: the first in a new process, once the table is read, beside a warm fit of the fastest peer.
Assert-Available Python, Data

$components = 5
$peerStarts = 24
$manifests = Get-Manifest
$titles = @{ Fit = 'The first fit'; Saved = 'The same, and saved with its limits' }
$cases = @(
    @{ Name = 'golub'; NonZero = 50; Fit = 1.2; Saved = 0.6 }
    @{ Name = 'leukemia-all'; NonZero = 100; Fit = 4; Saved = 2 }
)

$firstRun = {
    param([string] $Path, [int] $Components, [int] $NonZero, [string] $Output)
    $data = Import-SlpgData $Path
    $clock = [System.Diagnostics.Stopwatch]::StartNew()
    $model = $data | Invoke-SparsePca -Standardize -Components $Components -NonZero $NonZero -WarningAction Ignore
    $fit = $clock.Elapsed.TotalSeconds
    $model | Export-SlpgModel $Output -Force
    ConvertTo-Json @{ Fit = $fit; Saved = $clock.Elapsed.TotalSeconds }
}

foreach ($case in $cases) {
    $path = "$DataPath/data/$($case.Name).csv"
    $peerArguments = "$DataPath/reference", $path, $components, $case.NonZero, $peerStarts, 1
    $rounds = foreach ($round in 1..5) {
        $peer = Invoke-Python truncated_power.py $peerArguments
        $times = @{ Peer = $peer.Seconds }
        foreach ($kind in $manifests.Keys) {
            $arguments = $path, $components, $case.NonZero, "$Scratch/model.json"
            $times[$kind] = Invoke-Fresh $firstRun $arguments -Manifest $manifests[$kind]
        }
        $times
    }

    foreach ($kind in $manifests.Keys) {
        foreach ($job in 'Fit', 'Saved') {
            $row = @{
                Work   = "$($titles[$job]), $($case.Name), $kind"
                Ours   = Get-Median $rounds.$kind.$job
                Peer   = 'truncated power'
                Theirs = Get-Median $rounds.Peer
                Target = $case[$job]
            }
            New-Row @row
        }
    }
}
