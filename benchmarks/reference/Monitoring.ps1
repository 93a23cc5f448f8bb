# The monitor on its drills and on real servers with labelled incidents, as the reference data's own scripts judge it.
Assert-Available Python, Data

$folder = "$DataPath/monitoring"

# No set may go over its budget. The mean of the sets must catch so much, with no more false incidents than this.
$runs = @(
    @{ Servers = 'data'; Budget = 3; Caught = 0.68; False = 3 }
    @{ Servers = 'data'; Budget = 1; Caught = 0; False = 1 }
    @{ Servers = 'data'; Budget = 10; Caught = 0.68; False = 10 }
    @{ Servers = 'series'; Budget = 3; Caught = 0.85; False = 1.2 }
)

function Write-Verdict([string] $From, [string] $Server, [double] $Budget = 3) {
    $monitor = New-SlpgMonitor "$From/$Server.train.csv*" -IncidentsPerWeek $Budget -WarningAction Ignore
    $rows = Watch-SlpgData "$From/$Server.test.csv*" -Monitor $monitor -PerRow -WarningAction Ignore
    $lines = foreach ($row in $rows) {
        "$($row.Score),$($row.IsAlarm),$($row.TopContributors -join ' ')"
    }
    [System.IO.File]::WriteAllLines("$Scratch/$Server.csv", [string[]] (@('Score,IsAlarm,TopContributors') + $lines))
}

function Measure-Sets([string] $Servers, [double] $Budget) {
    foreach ($server in (Get-Reference "monitoring/$Servers/servers.json").PSObject.Properties.Name) {
        Write-Verdict "$folder/$Servers" $server $Budget
    }
    Invoke-Python monitoring.py $folder, $Scratch, $Servers
}

function New-SetRow([string] $Servers, [double] $Budget, [object] $Set, [string] $Passed) {
    [pscustomobject]@{
        'Servers'             = $Servers
        'Budget'              = $Budget
        'Set'                 = $Set.set
        'Caught'              = '{0:0%}' -f $Set.caught
        'False a week'        = '{0:0.00}' -f $Set.falsePerWeek
        'Normal rows flagged' = '{0:0.0%}' -f $Set.normalRowsFlagged
        'Average precision'   = '{0:0.00}' -f $Set.averagePrecision
        'First name right'    = '{0:0%}' -f $Set.firstNameRight
        'Passed'              = $Passed
    }
}

foreach ($run in $runs) {
    foreach ($set in Measure-Sets $run.Servers $run.Budget) {
        $conditions = [ordered]@{
            'budget' = $set.falsePerWeek -le ($set.set -eq 'mean' ? $run.False : $run.Budget)
            'caught' = $set.set -ne 'mean' -or $set.caught -ge $run.Caught
        }
        $passed = Confirm-Case "$($run.Servers), $($set.set), at $($run.Budget) a week" $conditions
        New-SetRow $run.Servers $run.Budget $set $passed
    }
}

# These servers are only reported. A check on them would be a reason to tune on them.
Measure-Sets final 3 | ForEach-Object { New-SetRow final 3 $_ }

foreach ($seed in 0..5) {
    Invoke-Python monitoring.py $folder, $Scratch, write, $seed | ForEach-Object { Write-Verdict $Scratch $_ }
    $failed = Invoke-Python monitoring.py $folder, $Scratch, judge, $seed
    [pscustomobject]@{
        'Drills with seed' = $seed
        'Failed'           = $failed -join ', '
        'Passed'           = Confirm-Case "The drills with seed $seed" ([ordered]@{ 'drills' = -not $failed })
    }
}
