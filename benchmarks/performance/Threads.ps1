# Whether fits in parallel runspaces share the cores, and whether the number of threads changes a result.

$covariance = Use-Table -Rows 200 -Columns 5000 -Use {
    param([string] $File)
    New-CovarianceMatrix $File
}
$manifest = "$Root/SlpgPS.psd1"
$options = @{ Components = 10; Gamma = 0.007 }
$fits = 8

$inTurn = Measure-Best 3 {
    1..$fits | ForEach-Object { $covariance | Invoke-SparsePca @options -Starts 16 -ThrottleLimit 1 }
}
$opening = Measure-Best 3 {
    1..$fits | ForEach-Object -ThrottleLimit $fits -Parallel { Import-Module $using:manifest }
}
$together = Measure-Best 3 {
    1..$fits | ForEach-Object -ThrottleLimit $fits -Parallel {
        Import-Module $using:manifest
        $using:covariance | Invoke-SparsePca @using:options -Starts 16
    }
}

$loadings = foreach ($threads in 1, 2, 64) {
    $model = $covariance | Invoke-SparsePca @options -ThrottleLimit $threads
    $model.Loadings | ConvertTo-Json -Compress
}
$areSame = @($loadings | Select-Object -Unique).Count -eq 1

$row = @{
    Work   = "$fits fits in parallel runspaces, less the time to open them"
    Ours   = $together - $opening
    Peer   = 'one thread, divided by the cores'
    Theirs = $inTurn / [Math]::Min($fits, [Environment]::ProcessorCount)
    Target = 0.9
    Note   = "same bits on any thread count: $areSame"
}
New-Row @row
