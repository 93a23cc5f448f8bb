# Monitors of made-up counters at one row a minute: training beside reading, and an hourly run beside nothing.

$counters = 2000
$rowsInMonth = 30 * 24 * 60
$month = "$Scratch/month.csv"
$hour = "$Scratch/hour.csv"
$trained = "$Scratch/trained.json"
$monitor = "$Scratch/monitor.json"
$null = Invoke-Measurement GeneratedTable $month, $rowsInMonth, $counters, 'short', 0
$null = Invoke-Measurement GeneratedTable $hour, 60, $counters, 'short', $rowsInMonth

$train = {
    param([string] $Log, [string] $Saved)
    $seconds = (Measure-Command { $monitor = New-SlpgMonitor $Log }).TotalSeconds
    $monitor | Export-SlpgMonitor $Saved
    @{ Seconds = $seconds; Bytes = (Get-Process -Id $PID).PeakWorkingSet64 } | ConvertTo-Json
}
$read = {
    param([string] $Log)
    (Measure-Command { Import-SlpgData $Log }).TotalSeconds
}
$training = Invoke-Fresh $train $month, $trained
$reading = Invoke-Fresh $read $month
$row = @{
    Work   = 'New-SlpgMonitor on a month of {0:N0} counters' -f $counters
    Ours   = $training.Seconds
    Peer   = 'Import-SlpgData'
    Theirs = $reading
    Target = 1 / 3
    Note   = '{0:0.00} times as long; peak memory {1:0} MB' -f ($training.Seconds / $reading), ($training.Bytes / 1e6)
}
New-Row @row
Remove-Item -LiteralPath $month

# They take turns, so that a change in the machine's load affects both.
function Measure-Hour([string] $Work, [double] $MostTimesEmpty, [int] $Rounds) {
    $watch = "Import-Module '$Root/SlpgPS.psd1'; `$null = Watch-SlpgData '$hour' -Monitor '$monitor'"
    $times = foreach ($round in 1..$Rounds) {
        Copy-Item -LiteralPath $trained -Destination $monitor
        @{
            Empty = Measure-Best 1 { Invoke-PowerShell '-Command', 'exit' }
            Watch = Measure-Best 1 { Invoke-PowerShell '-Command', $watch }
        }
    }
    $empty = ($times.Empty | Measure-Object -Minimum).Minimum
    $seconds = ($times.Watch | Measure-Object -Minimum).Minimum
    $megabytes = (Get-Item -LiteralPath $monitor).Length / 1e6
    $row = @{
        Work   = $Work
        Ours   = $seconds
        Peer   = 'an empty pwsh'
        Theirs = $empty
        Target = 1 / $MostTimesEmpty
        Note   = '{0:0.00} times as long; the file has {1:0.0} MB' -f ($seconds / $empty), $megabytes
    }
    New-Row @row
}

Measure-Hour 'A new process loads that monitor, watches an hour and saves it' -MostTimesEmpty 2 -Rounds 12

# A monitor's size does not depend on its history, so half a day of training will do.
$minutesTrained = 720
foreach ($hosts in 200, 2000) {
    $null = Invoke-Measurement GeneratedTable $month, $minutesTrained, 20, 'short', 0, $hosts
    $null = Invoke-Measurement GeneratedTable $hour, 60, 20, 'short', $minutesTrained, $hosts
    New-SlpgMonitor $month -GroupBy Host -WarningAction Ignore | Export-SlpgMonitor $trained
    $work = 'The same for a fleet of {0:N0} hosts of 20 counters' -f $hosts
    Measure-Hour $work -MostTimesEmpty (3 * $hosts / 200) -Rounds ($hosts -gt 200 ? 3 : 12)
}
