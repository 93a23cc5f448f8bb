# Ten components of ten on sparse counts, beside the truncated power method on SciPy's sparse matrices.
Assert-Available Python, Data

$fitInNewProcess = {
    param([string] $Path, [int] $Runs)
    $process = [System.Diagnostics.Process]::GetCurrentProcess()
    $hostBytes = $process.PeakWorkingSet64
    $data = Import-SlpgData $Path -WarningAction Ignore
    $times = foreach ($run in 1..$Runs) {
        (Measure-Command { $model = $data | Invoke-SparsePca -Components 10 -NonZero 10 }).TotalSeconds
    }
    $process.Refresh()
    ConvertTo-Json @{
        Times    = @($times)
        Variance = $model.ExplainedVariance
        Bytes    = $process.PeakWorkingSet64 - $hostBytes
    }
}

function New-Document([int] $Rows) {
    $path = "$Scratch/documents-$Rows.mtx"
    Invoke-Native (Find-Python), '-B', "$DataPath/reference/sparse_power.py", $Rows, 50000, $path
    $path
}

function Measure-Peer([string] $Path, [int] $Starts) {
    Invoke-Python sparse_counts.py "$DataPath/reference", $Path, 10, 10, $Starts
}

function Format-Variance([psobject] $Ours, [psobject] $Peer) {
    'variance {0:0.00%} against {1:0.00%}' -f $Ours.Variance, $Peer.Variance
}

$news = "$DataPath/data/news.mtx.gz"
$ours = Invoke-Fresh $fitInNewProcess $news, 10
$peer = Measure-Peer $news 24
$beside = @{ Peer = '24 starts'; Theirs = $peer.Seconds; Target = 10; Note = Format-Variance $ours $peer }
New-Row -Work 'News, 2,246 × 10,473, the first fit' -Ours $ours.Times[0] @beside
New-Row -Work 'The same, warm' -Ours ($ours.Times | Sort-Object -Top 1) @beside

$large = New-Document 200000
$ours = Invoke-Fresh $fitInNewProcess $large, 1
$peer = Measure-Peer $large 4
$counts = [int](-split (Get-Content $large -TotalCount 5 | Where-Object { $_ -notlike '%*' })[0])[2]
$memory = '{0:0} bytes a count at the peak' -f ($ours.Bytes / $counts)
$beside = @{ Peer = '4 starts'; Theirs = $peer.Seconds; Target = 10; Note = "$(Format-Variance $ours $peer); $memory" }
New-Row -Work ('Made up, 200,000 × 50,000, {0:0.0} million counts' -f ($counts / 1e6)) -Ours $ours.Times[0] @beside

$tenth = Invoke-Fresh $fitInNewProcess (New-Document 20000), 1
New-Row -Work 'The same' -Ours $ours.Times[0] -Peer 'a tenth of the rows' -Theirs $tenth.Times[0] -Target (1 / 12)
